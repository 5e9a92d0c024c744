// An instance from its tables. The columns of all are settled before any value is read, so that one refusal has every doubt.
import { Faults, type Locate, refusal } from '../../contract/error.js';
import { idsOf } from '../../contract/ids.js';
import { validate } from '../../contract/schema.js';
import type { Draft, Reading, Upload } from '../draft.js';
import { inQuery } from '../query.js';
import { toldOf } from './columns/fields.js';
import { NONE } from './columns/map.js';
import type { CostTable } from './costs/cost-table.js';
import { openCosts } from './costs/open.js';
import { IdIndex } from './ids/id-index.js';
import { type ByKind, byKind, KINDS, LISTS, type Side } from './ids/keys.js';
import { withoutExtras } from './places/extras.js';
import { chooseId, isSummed, sideOf } from './places/id.js';
import { openPlaces, type PlaceTable, toPlaceTable } from './places/place-table.js';
import { checkColumns, readPlaces } from './places/read.js';
import type { Records } from './records.js';

export type TableFiles = Partial<Record<'facilities' | 'customers' | 'costs', Upload>>;
type PlaceTables = Partial<ByKind<PlaceTable>>;

export interface TableDraft extends Draft {
  /** The columns by which a plan may name the places. */
  sideOf(kind: keyof PlaceTables): Side | undefined;
}

export async function readTables(files: TableFiles, reading: Reading): Promise<TableDraft> {
  const { rate } = reading.options;
  const byDistance = !files.costs;
  if (byDistance && rate === undefined) {
    const detail = 'Give a rate, the cost per unit of demand and of distance, or upload a part "costs".';
    throw refusal(422, inQuery('rate'), detail);
  }
  const { tables, costTable } = await openTables(files, reading);
  const lists = byKind((kind) => tables[kind] && readPlaces(tables[kind], byDistance, reading));
  const read = costTable?.read(byKind((kind) => lists[kind] && new IdIndex(idsOf(lists[kind].values))));

  const { facility, customer } = byKind((kind): Records => {
    if (lists[kind]) return lists[kind];
    if (!read) return { values: [], locate: () => ({ pointer: LISTS[kind] }) };
    const doubts = new Faults();
    const places = toPlaceTable(read.tableOf(kind), kind, doubts, reading);
    checkColumns(places, false, doubts, reading);
    doubts.throwIfAny();
    return readPlaces(places, false, reading);
  });
  const locate: Locate = (part, ...path) => {
    if (part === 'facilities' || part === 'customers')
      return (part === 'facilities' ? facility : customer).locate(...path);
    return read ? read.locate(...path) : inQuery('rate');
  };
  const given = {
    facilities: facility.values,
    customers: customer.values,
    costs: { type: 'distance', rate: rate ?? 0 },
  };
  const instance = validate('AnsweredInstance', given, locate);
  return {
    instance: { ...instance, costs: read?.costs ?? instance.costs },
    locate,
    sideOf: (kind) => (tables[kind] && !isSummed(tables[kind], reading) ? sideOf(tables[kind]) : undefined),
  };
}

async function openTables(
  files: TableFiles,
  reading: Reading,
): Promise<{ tables: PlaceTables; costTable?: CostTable }> {
  const doubts = new Faults();
  const opened: PlaceTables = {};
  for (const kind of KINDS) {
    const upload = files[LISTS[kind]];
    if (upload) opened[kind] = await openPlaces(upload, kind, doubts, reading);
  }
  const sides = () => byKind((kind) => opened[kind] && sideOf(opened[kind]));
  const costTable = files.costs && (await openCosts(files.costs, sides(), doubts, reading));

  const tables = byKind((kind) => {
    if (!opened[kind]) return undefined;
    const reference = costTable?.references[kind];
    const places = withoutExtras(opened[kind], reference && new IdIndex(reference.labels), reading);
    chooseId(places, reference, doubts, reading);
    checkColumns(places, !costTable, doubts, reading);
    return places;
  });
  for (const { kind, key, place } of costTable?.margins ?? []) {
    const places = tables[kind];
    if (!places || places.columns.at.has(key) || toldOf(LISTS[kind], key, reading) === NONE) continue;
    const remedy = `Move it there, leave that table out, or set ${LISTS[kind]}.${key}=${NONE} to do without.`;
    doubts.add(place, `This is the "${key}", which ${places.table.file} lacks. ${remedy}`);
  }
  doubts.throwIfAny();
  return { tables, costTable };
}
