// The id is the column that other tables refer to, and never repeats.
import type { Faults } from '../../../contract/error.js';
import { quote } from '../../../contract/wording.js';
import type { Reading } from '../../draft.js';
import { LOOSE_ID_NAMES } from '../columns/fields.js';
import { headerName } from '../columns/header.js';
import { parameter, unusedColumns } from '../columns/map.js';
import { IdIndex } from '../ids/id-index.js';
import { chooseKey, type Key, LISTS, type Reference, type Side } from '../ids/keys.js';
import { roughValue } from '../numbers.js';
import { nameOf, type PlaceTable } from './place-table.js';

const MAX_KEYS = 8;
const ID_ENDING = /(id|code|key|no|nr|num|number|name|ref|zip)$/;

/** The columns that could tell rows apart, that of the id first. */
export function labelColumns({ table, columns }: PlaceTable): number[] {
  const own = columns.at.get('id');
  if (columns.settled.has('id')) return own === undefined ? [] : [own];
  const others = [columns.at.get('name') ?? [], unusedColumns(table, columns)].flat().filter((c) => {
    const cells = table.sample(c);
    const isFraction = cells.some((cell) => roughValue(cell) % 1 > 0);
    return (c === table.filled[0] || !isFraction) && 2 * new Set(cells).size > table.sampleRows.length;
  });
  const rank = (c: number) => Number(isIdLike({ table }, c)) + Number(!table.holdsFigures(c));
  return [own ?? [], others.sort((a, b) => rank(b) - rank(a)).slice(0, MAX_KEYS)].flat();
}

function isIdLike({ table }: Pick<PlaceTable, 'table'>, column: number): boolean {
  return column === table.filled[0] || ID_ENDING.test(headerName(table.titles[column] ?? ''));
}

export function sideOf(places: PlaceTable): Side {
  const { kind, table, columns } = places;
  const indexOf = (id: (row: number) => string | number) =>
    new IdIndex(Array.from({ length: table.size }, (_, row) => String(id(row))));
  const keys: Key[] = labelColumns(places).map((column) => ({
    column,
    title: String(table.title(column)),
    index: indexOf((row) => table.cell(row, column)),
    isIdLike: isIdLike(places, column),
    parameter: parameter(table, LISTS[kind], 'id', column),
  }));
  if (!columns.at.has('id')) keys.unshift({ title: '', index: indexOf((row) => row + 1), isRowNumber: true });
  return { keys, source: nameOf(table) };
}

/** Settles the column of the id in `places.columns`. */
export function chooseId(places: PlaceTable, reference: Reference | undefined, doubts: Faults, reading: Reading): void {
  const { kind, table, columns } = places;
  const own = columns.at.get('id');
  const isLoose = own !== undefined && LOOSE_ID_NAMES.includes(headerName(table.titles[own] ?? ''));
  if (columns.settled.has('id') || (!reference && !isLoose)) return;
  const side = sideOf(places);
  const use = (column: number | undefined, why: string) => {
    if (column === undefined) columns.at.delete('id');
    else columns.at.set('id', column);
    if (isLoose && !columns.at.has('name') && !columns.settled.has('name')) columns.at.set('name', own);
    if (column === undefined) return;
    const message = `${table.file}: took the column ${quote(table.title(column))} as the id, since ${why}.`;
    reading.warnings.push({ code: 'column-assumed', message });
  };

  if (reference) {
    const { column } = chooseKey(side, kind, reference, false, doubts);
    if (column !== own) use(column, `${reference.table.file} refers to it`);
  } else if (
    own !== undefined &&
    !side.keys[0].index.isUnique &&
    !isSummed(places, reading) &&
    areNamesakes(places, own)
  ) {
    const key = side.keys.find(({ isIdLike, index }) => isIdLike && index.isUnique);
    use(key?.column, `${quote(table.title(own))} repeats`);
  }
}

export function isSummed({ kind }: PlaceTable, { options }: Reading): boolean {
  return kind === 'customer' && options.repeatedCustomers === 'sum';
}

/** Whether the rows that share a name are all at different places, as two towns called Springfield are. */
function areNamesakes({ table, columns }: PlaceTable, name: number): boolean {
  const position = ['lat', 'lon', 'x', 'y'].flatMap((key) => columns.at.get(key) ?? []);
  const rows = Array.from({ length: table.size }, (_, row) => [name, ...position].map((c) => table.cell(row, c)));
  return (
    rows.every((cells) => !cells.includes('')) && new Set(rows.map((cells) => cells.join('\n'))).size === table.size
  );
}
