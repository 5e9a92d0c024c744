// An instance from its tables. The columns of all are settled before any value is read, so that one refusal has every doubt.
import { Faults, type Locate, refusal } from '../../contract/error.js';
import { idsOf } from '../../contract/ids.js';
import { validate } from '../../contract/schema.js';
import { PER_HINT } from '../../contract/schema-faults.js';
import type { Draft, Reading, Upload } from '../draft.js';
import { inQuery } from '../query.js';
import type { CostTable, ReadCosts } from './costs/cost-table.js';
import { doubtMargins } from './costs/margins.js';
import { openLanes } from './costs/open.js';
import { warnOfUnread } from './costs/unread.js';
import { findGroupColumn, type GroupTable, openGroups, readGroups } from './groups.js';
import { IdIndex } from './ids/id-index.js';
import { type ByKind, byKind, KINDS, LISTS, type Side } from './ids/keys.js';
import { withoutExtras } from './places/extras.js';
import { chooseId, isSummed, sideOf } from './places/id.js';
import { openPlaces, type PlaceTable, toPlaceTable } from './places/place-table.js';
import { checkColumns, readPlaces } from './places/read.js';
import { withPlantTables } from './plants.js';
import type { Records } from './records.js';

export const TABLE_PARTS = [
  'facilities',
  'customers',
  'costs',
  'distances',
  'plants',
  'inboundCosts',
  'groups',
] as const;

type TableFiles = Partial<Record<(typeof TABLE_PARTS)[number], Upload>>;
type PlaceTables = Partial<ByKind<PlaceTable>>;

export interface TableDraft extends Draft {
  /** The columns by which a plan may name the places. */
  sideOf(kind: keyof PlaceTables): Side | undefined;
}

export async function readTables(files: TableFiles, reading: Reading): Promise<TableDraft> {
  const { rate, per } = reading.options;
  if (!files.costs && rate === undefined) {
    const detail = 'Give a rate, the cost per unit of demand and of distance, or upload a part "costs".';
    throw refusal(422, inQuery('rate'), detail);
  }
  if (files.costs && !per)
    throw refusal(422, inQuery('per'), `A costs table needs per=unit or per=customer. ${PER_HINT}`);
  const { tables, laneTable, groupTable } = await openTables(files, reading);
  const lists = byKind((kind) => tables[kind] && readPlaces(tables[kind], !laneTable, reading));
  const read = laneTable?.read(byKind((kind) => lists[kind] && new IdIndex(idsOf(lists[kind].values))));

  const places = byKind((kind): Records => {
    if (lists[kind]) return lists[kind];
    if (!read) return { values: [], locate: () => ({ pointer: LISTS[kind] }) };
    const doubts = new Faults();
    const places = toPlaceTable(read.tableOf(kind), kind, doubts, reading);
    if (groupTable && kind === 'facility') findGroupColumn(places, groupTable, doubts, reading);
    checkColumns(places, false, doubts, reading);
    doubts.throwIfAny();
    return readPlaces(places, false, reading);
  });
  const costs = files.costs && read;
  const distances = files.distances && (costs ? await readDistances(files.distances, places, reading) : read);
  const reads = [costs ?? [], distances ?? []].flat();
  const isOneFile = files.costs && files.distances && Buffer.compare(files.costs.bytes, files.distances.bytes) === 0;
  for (const ofOneFile of isOneFile ? [reads] : reads.map((one) => [one])) warnOfUnread(ofOneFile, reading);
  const groups = groupTable && readGroups(groupTable, places.facility, reading);

  const sources = { facilities: places.facility, customers: places.customer, distances, groups };
  const locate: Locate = (part, ...path) =>
    (sources[part as keyof typeof sources] ?? costs)?.locate(...path) ?? inQuery('rate');
  const given = {
    facilities: places.facility.values,
    customers: places.customer.values,
    costs: { type: 'distance', rate: rate ?? 0 },
    ...(groups && { groups: groups.values }),
  };
  const instance = validate('AnsweredInstance', given, locate);
  const isRowByRow = (table: PlaceTable) => !isSummed(table, reading) && !table.columns.at.has('size');
  const draft: TableDraft = {
    instance: {
      ...instance,
      ...(costs && per && { costs: { per, ...costs.lanes } }),
      ...(distances && { distances: distances.lanes }),
    },
    locate,
    sideOf: (kind) => (tables[kind] && isRowByRow(tables[kind]) ? sideOf(tables[kind]) : undefined),
  };
  return withPlantTables(draft, files, reading);
}

/** Distances beside a table of costs, which has settled the ids. */
async function readDistances(upload: Upload, places: ByKind<Records>, reading: Reading): Promise<ReadCosts> {
  const ids = byKind((kind) => new IdIndex(idsOf(places[kind].values)));
  const sides = byKind((kind) => ({ keys: [{ title: '', index: ids[kind] }], source: LISTS[kind] }));
  const doubts = new Faults();
  const table = await openLanes(upload, 'distances', sides, doubts, reading);
  doubts.throwIfAny();
  return table.read(ids);
}

/** `laneTable` is that of the costs, or else that of the distances. */
async function openTables(
  files: TableFiles,
  reading: Reading,
): Promise<{ tables: PlaceTables; laneTable?: CostTable; groupTable?: GroupTable }> {
  const doubts = new Faults();
  const opened: PlaceTables = {};
  for (const kind of KINDS) {
    const upload = files[LISTS[kind]];
    if (upload) opened[kind] = await openPlaces(upload, kind, doubts, reading);
  }
  const sides = () => byKind((kind) => opened[kind] && sideOf(opened[kind]));
  const part = files.costs ? 'costs' : 'distances';
  const laneTable = files[part] && (await openLanes(files[part], part, sides(), doubts, reading));
  const groupTable = files.groups && (await openGroups(files.groups, doubts, reading));

  const tables = byKind((kind) => {
    if (!opened[kind]) return undefined;
    const reference = laneTable?.references[kind];
    const places = withoutExtras(opened[kind], reference && new IdIndex(reference.labels), reading);
    chooseId(places, reference, doubts, reading);
    if (groupTable && kind === 'facility') findGroupColumn(places, groupTable, doubts, reading);
    checkColumns(places, !laneTable, doubts, reading);
    return places;
  });
  doubtMargins(laneTable?.margins ?? [], tables, doubts, reading);
  doubts.throwIfAny();
  return { tables, laneTable, groupTable };
}
