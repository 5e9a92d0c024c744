// A table with named columns, as one object for each row.
import { distance } from 'fastest-levenshtein';
import type { Locate } from '../../contract/error.js';
import { Faults, inFile, refusal } from '../../contract/error.js';
import { quote, quoteSome } from '../../contract/wording.js';
import type { Reading } from '../draft.js';
import { type Fields, headerName } from './columns.js';
import { readNumbers } from './numbers.js';
import { checkRows, type Table, warnOfIgnored } from './open.js';
import type { Cell } from './sheet.js';

export interface Records {
  /** Blank cells are left out. */
  readonly values: Partial<Record<string, Cell>>[];
  /** The fields that the table has. */
  readonly keys: readonly string[];
  /** Takes a position in `values`, then a field. */
  readonly locate: Locate;
}

const UNLIMITED = /^(unlimited|inf|infinite|infinity|∞)$/i;

/** `required` fields must have a column and no blank cell. */
export function readRecords(table: Table, fields: Fields, required: readonly string[], reading: Reading): Records {
  const { file, header, rows } = table;
  const columns = mapColumns(table, fields, required, reading);
  checkRows(table);
  const locate: Locate = (k, key) => {
    const column = columns.get(String(key));
    const title = column === undefined ? key : String(header.cells[column]);
    return inFile(file, rows[Number(k)]?.number, title);
  };

  const faults = new Faults();
  const cellsOf = new Map([...columns].map(([key, column]) => [key, rows.map(({ cells }) => cells[column] ?? '')]));
  for (const [key, cells] of cellsOf) {
    const blanks = [...cells.keys()].filter((k) => cells[k] === '');
    if (required.includes(key) || key === 'id') {
      for (const k of blanks) faults.add(locate(k, key), `The ${key} is empty.`);
    } else if (blanks.length > 0 && fields[key].blank) {
      const where = `${blanks.length === 1 ? 'row' : 'rows'} ${quoteSome(blanks.map((k) => rows[k].number))}`;
      const message = `${file}: ${key} is empty in ${where}, and was taken as ${fields[key].blank}.`;
      reading.warnings.push({ code: 'empty-cells', message });
    }
  }

  const numeric = [...cellsOf]
    .filter(([key]) => !fields[key].text)
    .map(([key, cells]) => ({
      key,
      cells: key === 'capacity' ? cells.map((cell) => (UNLIMITED.test(String(cell)) ? '' : cell)) : cells,
      compass: fields[key].compass,
      place: (k: number) => locate(k, key),
    }));
  const numbers = new Map(readNumbers(numeric, table, faults, reading).map((column, c) => [numeric[c].key, column]));
  faults.throwIfAny();

  const values: Records['values'] = rows.map(() => ({}));
  for (const key of columns.keys()) {
    const column = numbers.get(key) ?? cellsOf.get(key)?.map(String) ?? [];
    column.forEach((value, k) => {
      if (value !== undefined && value !== '') values[k][key] = value;
    });
  }
  return { values, keys: [...columns.keys()], locate };
}

/** The column of each field that the table has. */
function mapColumns(table: Table, fields: Fields, required: readonly string[], reading: Reading): Map<string, number> {
  const { file, header } = table;
  const titles = header.cells;
  const names = titles.map(headerName);
  const refuse = (column: string | undefined, detail: string) =>
    refusal(422, inFile(file, header.number, column), detail);

  const columns = new Map<string, number>();
  for (const [key, field] of Object.entries(fields)) {
    const best = field.names.find((name) => names.includes(name));
    if (best === undefined) continue;
    const equals = field.text || best === field.names[0] ? [best] : field.names;
    const rivals = titles.filter((_, c) => equals.includes(names[c]));
    if (rivals.length > 1) throw refuse(key, `The columns ${quoteSome(rivals)} all give "${key}". Keep one.`);
    columns.set(key, names.indexOf(best));
  }

  const used = new Set(columns.values());
  const unused = [...titles.keys()].filter((c) => !used.has(c));
  const found = `The header has ${quoteSome(titles.filter((title) => title !== ''))}.`;
  if (columns.size === 0)
    throw refuse(required[0], `No row names the columns (${Object.keys(fields).join(', ')}). ${found}`);
  for (const key of Object.keys(fields).filter((key) => !columns.has(key))) {
    const alike = unused.find((c) => resembles(names[c], key));
    if (alike !== undefined) {
      throw refuse(
        key,
        `Is the column ${quote(titles[alike])} the "${key}"? Name it so, or give it a name less alike.`,
      );
    }
    if (required.includes(key)) throw refuse(key, `The column "${key}" is missing. ${found}`);
  }

  warnOfIgnored(table, used, reading);
  return columns;
}

/** Whether a header is so like a figure's name that ignoring it could silently make a facility free or unlimited. */
function resembles(name: string, key: string): boolean {
  if (!/^(capacity|fixedCost|unitCost|demand|unservedPenalty)$/.test(key)) return false;
  const own = key.toLowerCase();
  return name.includes(own) || distance(name, own) <= 2 || (key === 'fixedCost' && /^costs?$/.test(name));
}
