// Settles the columns of each table by the steps of `readTables`, but goes on past every doubt and refusal.
import { ApiError, Faults } from '../contract/error.js';
import type { Reading, Upload } from './draft.js';
import { LANE_ENDS, LANE_VALUES, type LaneField } from './lanes/lanes.js';
import { greenfieldOf } from './query.js';
import { GROUP_FIELDS, type Part, SIZE_NAMES, SOLUTION_FIELDS } from './tables/columns/fields.js';
import { headerScore, mapColumns, type Schema } from './tables/columns/map.js';
import type { CostTable } from './tables/costs/cost-table.js';
import { LANE_SCHEMAS } from './tables/costs/list.js';
import { openLanes } from './tables/costs/open.js';
import { findGroupColumn, type GroupTable, openGroups } from './tables/groups.js';
import { headerAbove, type Sides } from './tables/ids/ends.js';
import { IdIndex } from './tables/ids/id-index.js';
import { byKind, KINDS, knows, LISTS, type PlaceKind, type Reference, type Side } from './tables/ids/keys.js';
import { openSheet, openTable, tableUnder } from './tables/open.js';
import { withoutExtras } from './tables/places/extras.js';
import { chooseId, sideOf } from './tables/places/id.js';
import { openPlaces, PLACE_SCHEMAS, type PlaceTable } from './tables/places/place-table.js';
import { checkColumns } from './tables/places/read.js';
import { planColumns } from './tables/plan/columns.js';
import { findHeader, headOf } from './tables/sheet.js';
import type { Table } from './tables/table.js';

export const PLAN_PARTS = ['initialSolution', 'solution', 'baseline'] as const;

/** As much as is known of one table. */
export interface Mapping {
  table?: Table;
  /** The column of each field. */
  at?: ReadonlyMap<string, number>;
  /** The fields that a column can be given to. */
  fields?: string[];
  matrixRows?: PlaceKind;
  error?: string;
}

type Files = Partial<Record<Part, Upload>>;

export async function mapTables(files: Files, reading: Reading): Promise<Map<Part, Mapping>> {
  const mapper = new Mapper(files, reading);
  const opened = { facility: await mapper.openPlaces('facility'), customer: await mapper.openPlaces('customer') };
  const laneTable = await mapper.lanes(files.costs ? 'costs' : 'distances', sidesOf(opened));
  const groups = await mapper.groups();
  const places = {
    facility: await mapper.settle(opened.facility, laneTable?.references.facility, groups),
    customer: await mapper.settle(opened.customer, laneTable?.references.customer),
  };

  const sides = byKind((kind) => {
    const table = places[kind];
    return table ? sideOf(table) : sideWith(laneTable?.references[kind].labels ?? []);
  });
  const onlyIds = (side: Side) => sideWith(side.keys[0].index.ids);
  const outbound = byKind((kind) => onlyIds(sides[kind]));
  if (files.costs) await mapper.lanes('distances', outbound);
  if (greenfieldOf(reading.options)) {
    const [own, towns] = KINDS.map((kind) => sides[kind].keys[0].index.ids);
    const all = sideWith([...own, ...towns.map((id) => `at:${id}`)]);
    sides.facility = { ...all, keys: [...all.keys, ...sides.facility.keys.slice(1)] };
  }

  const plants = await mapper.openPlaces('plant');
  const inboundSides = { facility: plants && sideOf(plants), customer: onlyIds(sides.facility) };
  await mapper.settle(plants, (await mapper.lanes('inboundCosts', inboundSides))?.references.facility);
  const hasSizes = places.facility?.columns.at.has('size') ?? false;
  for (const part of PLAN_PARTS) await mapper.plan(part, sides, hasSizes);
  return mapper.mappings;
}

function sidesOf(tables: Record<keyof Sides, PlaceTable | undefined>): Sides {
  return byKind((kind) => tables[kind] && sideOf(tables[kind]));
}

function sideWith(ids: readonly string[]): Side {
  return { keys: [{ title: '', index: new IdIndex([...ids]) }], source: '' };
}

/** The column that holds these very labels. The top edge of a matrix has none. */
function columnOf({ table, title, labels }: Reference): number | undefined {
  const isTitled = (c: number) => title === String(table.title(c)) || title === String(table.titles[c] ?? '');
  return table.filled.find((c) => isTitled(c) && table.labels(c).texts === labels);
}

class Mapper {
  readonly mappings = new Map<Part, Mapping>();

  constructor(
    private readonly files: Files,
    private readonly reading: Reading,
  ) {}

  openPlaces(kind: PlaceKind): Promise<PlaceTable | undefined> {
    return this.step(LISTS[kind], (_, doubts, upload) => openPlaces(upload, kind, doubts, this.reading));
  }

  async settle(opened?: PlaceTable, reference?: Reference, groups?: GroupTable): Promise<PlaceTable | undefined> {
    if (!opened) return undefined;
    const { reading } = this;
    const { part, fields } = PLACE_SCHEMAS[opened.kind];
    let places = opened;
    await this.step(part, (mapping, doubts) => {
      mapping.fields = Object.keys(fields).filter((field) => field !== 'group' || groups);
      Object.assign(mapping, { table: opened.table, at: opened.columns.at });
      places = withoutExtras(opened, reference && new IdIndex(reference.labels), reading);
      mapping.table = places.table;
      chooseId(places, reference, doubts, reading);
      if (groups) findGroupColumn(places, groups, doubts, reading);
      checkColumns(places, !reference, doubts, reading);
    });
    return places;
  }

  groups(): Promise<GroupTable | undefined> {
    return this.step('groups', async (mapping, doubts, upload) => {
      const groups = await openGroups(upload, doubts, this.reading);
      Object.assign(mapping, { table: groups.table, at: groups.columns.at, fields: Object.keys(GROUP_FIELDS) });
      return groups;
    });
  }

  async lanes(part: LaneField, sides: Sides): Promise<CostTable | undefined> {
    const { reading } = this;
    const schema = LANE_SCHEMAS[part];
    const opened = await this.step(part, (_, doubts, upload) => openLanes(upload, part, sides, doubts, reading));
    await this.step(part, async (mapping, doubts, upload) => {
      const table =
        opened?.references.facility.table ?? (await openTable(upload, part, headerScore(schema, reading), reading));
      const ends = KINDS.flatMap((kind): [PlaceKind, number][] => {
        const column = opened && columnOf(opened.references[kind]);
        return column === undefined ? [] : [[LANE_ENDS[part][kind], column]];
      });
      const at = new Map<string, number>(ends);
      Object.assign(mapping, { table, at, fields: Object.keys(schema.fields) });
      if (ends.length === 1) return void Object.assign(mapping, { matrixRows: ends[0][0] });
      for (const [field, column] of mapColumns(table, schema, doubts, reading).at) {
        if (!at.has(field) && ![...at.values()].includes(column)) at.set(field, column);
      }
      if (!opened || at.has(LANE_VALUES[part])) return;
      // A column that is chosen by its numbers, and not by its header, shows only in the reading.
      const value = opened.read({ facility: undefined, customer: undefined }).list?.used[2];
      if (value !== undefined) at.set(LANE_VALUES[part], value);
    });
    return opened;
  }

  plan(part: Part, sides: Record<keyof Sides, Side>, hasSizes: boolean): Promise<void> {
    const { reading } = this;
    const schema: Schema = {
      part,
      fields: { ...SOLUTION_FIELDS, size: { names: hasSizes ? SIZE_NAMES : [], text: true } },
    };
    return this.step(part, async (mapping, doubts, upload) => {
      const score = headerScore(schema, reading);
      const sheet = await openSheet(upload, part, score, reading);
      const [header, head] = [findHeader(sheet, score), headOf(sheet)];
      const first = head.findIndex((cells) => cells.some((cell) => knows(sides.facility, cell)));
      const isClear = header.score > 1 || first < 0 || (header.score === 1 && (header.at === 0 || header.at < first));
      mapping.table = tableUnder(sheet, isClear ? header.at : headerAbove(head, first, sides), reading);
      mapping.fields = Object.keys(schema.fields);
      mapping.at = planColumns(mapping.table, schema, sides, doubts, reading).at;
    });
  }

  /** Does nothing for a part that was not sent. A refusal is noted, and leaves what was found until then. */
  private async step<Found>(
    part: Part,
    attempt: (mapping: Mapping, doubts: Faults, upload: Upload) => Found | Promise<Found>,
  ): Promise<Found | undefined> {
    const upload = this.files[part];
    if (!upload) return undefined;
    const mapping = this.mappings.get(part) ?? {};
    this.mappings.set(part, mapping);
    try {
      return await attempt(mapping, new Faults(), upload);
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      mapping.error ??= error.message;
      return undefined;
    }
  }
}
