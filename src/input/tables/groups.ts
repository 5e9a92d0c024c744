// The table of groups. Their members are in a column of the table of facilities, or in one of its own.
import { Faults } from '../../contract/error.js';
import { idsOf } from '../../contract/ids.js';
import { quote, quoteSome } from '../../contract/wording.js';
import type { Reading, Upload } from '../draft.js';
import { GROUP_FIELDS, GROUP_NAMES, toldOf } from './columns/fields.js';
import { headerName } from './columns/header.js';
import {
  type Columns,
  headerHas,
  headerScore,
  mapColumns,
  NONE,
  parameter,
  requireColumns,
  type Schema,
  unusedColumns,
} from './columns/map.js';
import { skipExtras } from './extras/skip.js';
import { IdIndex } from './ids/id-index.js';
import { openTable } from './open.js';
import type { PlaceTable } from './places/place-table.js';
import { type Records, readRecords } from './records.js';
import type { Cell } from './sheet.js';
import type { Table } from './table.js';

const SCHEMA: Schema = { part: 'groups', fields: GROUP_FIELDS };
const BOUNDS = ['minOpen', 'maxOpen'];

export interface GroupTable {
  readonly table: Table;
  readonly columns: Columns;
}

export async function openGroups(upload: Upload, doubts: Faults, reading: Reading): Promise<GroupTable> {
  const table = await openTable(upload, 'groups', headerScore(SCHEMA, reading), reading);
  const columns = mapColumns(table, SCHEMA, doubts, reading);
  const isMissing = (key: string) => !columns.at.has(key) && !columns.settled.has(key);
  const [first] = unusedColumns(table, columns).filter((c) => c === table.filled[0] || !table.holdsFigures(c));
  if (isMissing('id') && first !== undefined) columns.at.set('id', first);
  requireColumns(table, 'groups', columns, ['id'], doubts);

  const missing = BOUNDS.filter(isMissing);
  const figures = missing.length > 0 ? unusedColumns(table, columns).filter((c) => table.holdsFigures(c)) : [];
  for (const c of figures) {
    const choice = missing.map((key) => parameter(table, 'groups', key, c)).join(' or ');
    const detail = `Is the column ${quote(table.title(c))} a bound? Set ${choice}, or groups.${missing[0]}=${NONE} to do without.`;
    doubts.add(table.inHeader(table.title(c)), detail);
  }
  if (missing.length === BOUNDS.length && figures.length === 0) {
    doubts.add(table.inHeader(), `Groups need a column "minOpen" or "maxOpen". ${headerHas(table)}`);
  }
  return { table, columns };
}

/** The labels in a cell, which may list several. */
function labelsIn(cell: Cell | undefined, known: IdIndex): string[] {
  const text = String(cell ?? '');
  if (known.find(text) !== undefined) return [text];
  return text
    .split(/[,;|\n]/)
    .map((label) => label.trim())
    .filter((label) => label !== '');
}

/** Settles which column of the facilities names their groups: by its header, or else by the ids in it. */
export function findGroupColumn(places: PlaceTable, groups: GroupTable, doubts: Faults, reading: Reading): void {
  const { table, columns } = places;
  const [id, members] = ['id', 'facilities'].map((key) => groups.columns.at.get(key));
  if (id === undefined) return;
  if (!columns.settled.has('group')) {
    const known = new IdIndex(groups.table.labels(id).texts);
    const names = [...GROUP_NAMES, headerName(groups.table.title(id))];
    const unused = unusedColumns(table, columns);
    const namesGroups = (c: number) => table.labels(c).texts.some((text) => known.count(labelsIn(text, known)) > 0);
    const titled = unused.filter((c) => names.includes(headerName(table.title(c))));
    const fitting = unused.filter(
      (c) => (titled.includes(c) || (members === undefined && !table.holdsFigures(c))) && namesGroups(c),
    );
    const found = fitting.length > 0 ? fitting : titled.slice(0, 1);
    const plain = found.filter((c) => titled.includes(c));
    const [column, ...rivals] = plain.length > 0 ? plain : found;
    if (column !== undefined) columns.at.set('group', column);
    if (rivals.length > 0) {
      const choice = [column, ...rivals].map((c) => parameter(table, 'facilities', 'group', c)).join(' or ');
      doubts.add(table.inHeader('group'), `Which column names the groups? Set ${choice}.`);
    } else if (column !== undefined && plain.length === 0) {
      const message = `${table.file}: took the column ${quote(table.title(column))} as the group, by the ids in it.`;
      reading.warnings.push({ code: 'column-assumed', message });
    }
  }
  const isTold = toldOf('groups', 'facilities', reading) !== undefined && columns.settled.has('group');
  if (members !== undefined && columns.at.has('group') && !isTold) {
    const detail = `${table.file} says who is in a group too. Set groups.facilities=${NONE} or facilities.group=${NONE}.`;
    doubts.add(groups.table.inHeader(groups.table.title(members)), detail);
  }
}

/** Takes the field `group` off the facilities. */
export function readGroups({ table: whole, columns: { at } }: GroupTable, facilities: Records, reading: Reading) {
  const [id = 0, members] = [at.get('id'), at.get('facilities')];
  const all = new IdIndex(whole.labels(id).texts);
  const memberships = facilities.values.flatMap((facility, i) => {
    const labels = labelsIn(facility.group, all);
    delete facility.group;
    return labels.map((label) => ({ label, i }));
  });
  const named = new IdIndex([...new Set(memberships.map(({ label }) => label))]);
  const label = (row: number) => String(whole.cell(row, id));
  const isUsed = (row: number) =>
    named.find(label(row)) !== undefined || (members !== undefined && whole.cell(row, members) !== '');
  const figures = BOUNDS.flatMap((key) => at.get(key) ?? []);
  const table = skipExtras(whole, { figures, label, standing: (row) => (isUsed(row) ? 'known' : 'unclear') }, reading);
  table.warnOfIgnored(at.values(), reading);
  const { values, locate: inTable } = readRecords(table, GROUP_FIELDS, at, ['id'], reading);

  const sites = new IdIndex(idsOf(facilities.values));
  const listed = values.flatMap((group, k) => labelsIn(group.facilities, sites).map((label) => ({ label, k })));
  sites.checkSpelling(
    listed.map(({ label }) => label),
    (n) => inTable(listed[n]?.k, 'facilities'),
    reading,
  );
  const groups = values.map((group) => ({ ...group, facilities: [] as string[] }));
  for (const { label, k } of listed) groups[k].facilities.push(sites.ids[sites.find(label) ?? -1] ?? label);

  const index = new IdIndex(idsOf(values));
  index.checkSpelling(
    memberships.map(({ label }) => label),
    (n) => facilities.locate(memberships[n].i, 'group'),
    reading,
  );
  for (const { label, i } of memberships) groups[index.find(label) ?? -1]?.facilities.push(sites.ids[i]);
  const free = named.ids.filter((label) => index.find(label) === undefined);
  if (free.length > 0) {
    const message = `${table.file} has no row for the group ${quoteSome(free)}, so nothing bounds its number open.`;
    reading.warnings.push({ code: 'group-unbounded', message });
  }

  const faults = new Faults();
  groups.forEach(({ facilities: { length } }, k) => {
    // A repeated id is refused as such when the instance is built.
    if (length > 0 || index.find(index.ids[k]) !== k) return;
    const remedy = 'Name it in a column "group" of the facilities, or list its members in a column "facilities" here.';
    faults.add(inTable(k, 'id'), `No facility is in the group ${quote(index.ids[k])}. ${remedy}`);
  });
  faults.throwIfAny();
  return { values: groups, locate: inTable };
}
