// Which column holds each field, as far as the header and the caller say.
import type { Faults } from '../../../contract/error.js';
import { plain, quote, quoteSome, squash } from '../../../contract/wording.js';
import type { Reading } from '../../draft.js';
import { inQuery } from '../../query.js';
import type { Cell, HeaderScore } from '../sheet.js';
import type { Table } from '../table.js';
import { type Field, type Fields, type Part, toldOf } from './fields.js';
import { type Header, readHeader } from './header.js';

/** The value of PART.FIELD that says that no column holds the field. */
export const NONE = 'none';

/** A header so wide is a matrix's, and not worth parsing in full. */
const MAX_HEADERS = 2000;

export interface Schema {
  readonly part: Part;
  readonly fields: Fields;
  /** Words for the table's own rows, which may stand before a field's name: "store_latitude". */
  readonly nouns?: readonly string[];
  /** The fields at the two ends of a lane, where they are not "facility" and "customer". */
  readonly ends?: Readonly<Record<'facility' | 'customer', string>>;
}

export interface Columns {
  /** By field. */
  readonly at: Map<string, number>;
  /** The fields whose column the caller has named or declined, or that have had their fault. */
  readonly settled: Set<string>;
}

export function headersOf(cells: readonly Cell[]): Header[] {
  return cells.slice(0, MAX_HEADERS).map(readHeader);
}

/** Whether the header gives the field by a rarer name, or once its unit is taken off. */
function hints({ name, core, perUnit, words }: Header, field: Field, nouns: readonly string[] = []): boolean {
  const { names, also = [] } = field;
  if (field.text) return also.includes(name);
  if (words.includes('%')) return false;
  const bare = (nouns.includes(core[0]) ? core.slice(1) : core).join('');
  const spellings = perUnit ? [`${bare}perunit`, ...(field.perUnit ? [bare] : [])] : [bare, name];
  return spellings.some((spelling) => names.includes(spelling) || also.includes(spelling));
}

export function isNameOf(header: Header, field: Field, nouns?: readonly string[]): boolean {
  return field.names.includes(header.name) || hints(header, field, nouns);
}

/** Counts the fields that a row would give as a header. */
export function headerScore({ part, fields, nouns }: Schema, reading: Reading): HeaderScore {
  return (cells) => {
    const headers = headersOf(cells.filter((cell) => typeof cell === 'string' && /\p{L}/u.test(cell)));
    return Object.entries(fields).filter(([key, field]) => {
      const told = toldOf(part, key, reading);
      if (told !== undefined) return titled(cells, told).length > 0;
      return key !== 'name' && headers.some((header) => isNameOf(header, field, nouns));
    }).length;
  };
}

function titled(titles: readonly Cell[], told: string): number[] {
  const where = (matches: (title: string) => boolean) => [...titles.keys()].filter((c) => matches(String(titles[c])));
  const [text, squashed] = [told.normalize(), squash(told)];
  const exact = where((title) => title === text);
  return exact.length > 0 || squashed === '' ? exact : where((title) => squash(title) === squashed);
}

/** The parameter that gives a column to a field, as the caller would write it. */
export function parameter(table: Table, part: Part, key: string, column: number): string {
  const title = String(table.titles[column] ?? '');
  const isClear = title === plain(title) && title !== '' && titled(table.titles, title).length === 1;
  const value = isClear ? title : `#${table.columnNumber(column)}`;
  return `${part}.${key}=${/^[\p{L}\p{N}_#-]+$/u.test(value) ? value : quote(value)}`;
}

/** Adds to `doubts` each field that several columns give, and each column that the caller named in vain. */
export function mapColumns(table: Table, schema: Schema, doubts: Faults, reading: Reading): Columns {
  const { part, fields, nouns } = schema;
  const columns = toldColumns(table, schema, doubts, reading);
  const { at, settled } = columns;
  const headers = headersOf(table.titles);
  const take = (key: string, found: readonly number[], chosen = found[0]) => {
    if (found.length === 0) return;
    at.set(key, chosen);
    const rivals = found.filter((c) => c === chosen || !areEqual(table, c, chosen));
    if (rivals.length === 1 || key === 'name') return;
    const choice = rivals.slice(0, 5).map((c) => parameter(table, part, key, c));
    const titles = quoteSome(rivals.map((c) => table.title(c)));
    doubts.add(
      table.inHeader(key),
      `The columns ${titles} all give "${key}". Keep one, or set ${choice.join(' or ')}.`,
    );
    settled.add(key);
  };
  const unmapped = () => Object.entries(fields).filter(([key]) => !at.has(key) && !settled.has(key));
  const free = () => [...headers.keys()].filter((c) => ![...at.values()].includes(c));

  for (const [key, { names, text }] of unmapped()) {
    const among = free();
    const best = names.find((name) => among.some((c) => headers[c].name === name));
    if (best === undefined) continue;
    const equals = text || best === names[0] ? [best] : names;
    const found = among.filter((c) => equals.includes(headers[c].name));
    take(
      key,
      found,
      found.find((c) => headers[c].name === best),
    );
  }
  for (const [key, field] of unmapped()) {
    const found = free().filter((c) => hints(headers[c], field, nouns) && (field.text || table.holdsFigures(c)));
    take(key, field.text ? found.slice(0, 1) : found);
  }
  return columns;
}

function toldColumns(table: Table, { part, fields }: Schema, doubts: Faults, reading: Reading): Columns {
  const columns: Columns = { at: new Map(), settled: new Set() };
  for (const key of Object.keys(fields)) {
    const told = toldOf(part, key, reading);
    if (told === undefined) continue;
    columns.settled.add(key);
    const named = told === '' ? [] : titled(table.titles, told);
    const found = named.length > 0 ? named : table.filled.filter((c) => `#${table.columnNumber(c)}` === told);
    if (found.length === 1) columns.at.set(key, found[0]);
    else if (found.length > 1) {
      const choice = found.slice(0, 5).map((c) => parameter(table, part, key, c));
      doubts.add(inQuery(`${part}.${key}`), `${table.file} has several such columns. Set ${choice.join(' or ')}.`);
    } else if (told !== '' && told.toLowerCase() !== NONE) {
      doubts.add(inQuery(`${part}.${key}`), `${table.file} has no column ${quote(told)}. ${headerHas(table)}`);
    }
  }
  return columns;
}

/** As two columns are that are merged from top to bottom. */
function areEqual(table: Table, a: number, b: number): boolean {
  if (table.titles[a] !== table.titles[b]) return false;
  for (let row = 0; row < table.size; row++) if (table.cell(row, a) !== table.cell(row, b)) return false;
  return true;
}

export function headerHas({ titles }: Table): string {
  return `The header has ${quoteSome(titles.filter((title) => title !== ''))}.`;
}

/** The columns that hold something and give no field. */
export function unusedColumns(table: Table, { at }: Columns): number[] {
  const used = new Set(at.values());
  return table.filled.filter((c) => !used.has(c)).slice(0, MAX_HEADERS);
}

/** Adds a doubt for each of these fields that has no column and has had no fault. */
export function requireColumns(
  table: Table,
  part: Part,
  columns: Columns,
  keys: readonly string[],
  doubts: Faults,
): void {
  for (const key of keys.filter((key) => !columns.at.has(key))) {
    doubts.add(table.inHeader(key), `The column "${key}" is missing. ${headerHas(table)} Set ${part}.${key}=HEADER.`);
  }
}
