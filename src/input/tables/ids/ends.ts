// The two columns of a list of lanes, or of a plan, that name a facility and a customer.
import type { Faults } from '../../../contract/error.js';
import { quote } from '../../../contract/wording.js';
import type { Reading } from '../../draft.js';
import { headerName, readHeader } from '../columns/header.js';
import { type Columns, isNameOf, parameter, type Schema } from '../columns/map.js';
import { totalLabel } from '../extras/words.js';
import type { Cell } from '../sheet.js';
import type { Table } from '../table.js';
import { type ByKind, byKind, KINDS, type Kind, knows, type Side } from './keys.js';

export type Sides = ByKind<Side | undefined>;

interface Option {
  readonly column: number;
  /** How plainly the header says so. */
  readonly evidence: number;
  /** The share of its labels that are ids of that kind. */
  readonly share: number;
}

type Ends = Partial<ByKind<Option>>;

const MAX_COLUMNS = 50;
/** Headers that say nothing of whose ids they stand over. */
const GENERIC = /^(id|name|code|label|)$/;

const fieldOf = ({ ends }: Schema, kind: Kind) => ends?.[kind] ?? kind;

/**
 * Sets the ends in `columns` by what the columns hold, since people's words cross: a plant's customer is a warehouse.
 * `among` are the columns that may be ends.
 */
export function findEnds(
  table: Table,
  schema: Schema,
  columns: Columns,
  among: readonly number[],
  sides: Sides,
  doubts: Faults,
  reading: Reading,
): void {
  const options = byKind((kind) => optionsFor(kind, table, schema, columns, among.slice(0, MAX_COLUMNS), sides));
  const field = byKind((kind) => fieldOf(schema, kind));
  const named = byKind((kind) => columns.at.get(field[kind]));
  const pairs = options.facility
    .flatMap((facility) => options.customer.map((customer) => ({ facility, customer })))
    .filter(({ facility, customer }) => facility.column !== customer.column);
  const alone = options.facility.filter(({ column }) => column !== named.customer);
  const [ends = {}, rival] = likeliest(pairs.length > 0 ? pairs : alone.map((facility) => ({ facility })), named);
  if (rival) {
    const choice = [ends, rival].map((ends) =>
      KINDS.flatMap((kind) => (ends[kind] ? parameter(table, schema.part, field[kind], ends[kind].column) : [])).join(
        ' and ',
      ),
    );
    const question = ends.customer
      ? `columns name the ${field.facility} and the ${field.customer}`
      : `column names the ${field.facility}`;
    doubts.add(table.inHeader(), `Which ${question}? Set ${choice.join(', or ')}.`);
  }
  for (const kind of KINDS) {
    const column = ends[kind]?.column;
    if (column === undefined || column === named[kind]) continue;
    columns.at.set(field[kind], column);
    const message = `${table.file}: took the column ${quote(table.title(column))} as the ${field[kind]}, by the ids in it.`;
    reading.warnings.push({ code: 'column-assumed', message });
  }
}

/** The best choice, and another that is as good if there is one. */
function likeliest(choices: readonly Ends[], at: ByKind<number | undefined>): [Ends?, Ends?] {
  const sum = (ends: Ends, key: 'evidence' | 'share') => (ends.facility?.[key] ?? 0) + (ends.customer?.[key] ?? 0);
  const named = (ends: Ends) => KINDS.filter((kind) => ends[kind] && ends[kind].column === at[kind]).length;
  const byContent = (a: Ends, b: Ends) => sum(b, 'evidence') - sum(a, 'evidence') || sum(b, 'share') - sum(a, 'share');
  const compare = (a: Ends, b: Ends) =>
    sum(b, 'evidence') - sum(a, 'evidence') || named(b) - named(a) || byContent(a, b);
  const [best, next] = choices.toSorted(compare);
  // Between "plant" and "warehouse", the order of a list of names decides nothing.
  const turned = choices.find(
    ({ facility, customer }) =>
      facility?.column === best.customer?.column && customer?.column === best.facility?.column,
  );
  if (turned && byContent(best, turned) >= 0) return byContent(best, turned) > 0 ? [turned] : [best, turned];
  return next && compare(best, next) === 0 ? [best, next] : [best];
}

function optionsFor(
  kind: Kind,
  table: Table,
  schema: Schema,
  { at, settled }: Columns,
  among: readonly number[],
  sides: Sides,
): Option[] {
  const [side, named] = [sides[kind], at.get(fieldOf(schema, kind))];
  if (settled.has(fieldOf(schema, kind))) return named === undefined ? [] : [{ column: named, evidence: 0, share: 1 }];

  const evidenceOf = (column: number, kind: Kind) => {
    const header = readHeader(table.titles[column] ?? '');
    if (GENERIC.test(header.name)) return 0;
    if (header.name.startsWith(fieldOf(schema, kind))) return 4;
    const keys = sides[kind]?.keys ?? [];
    const key = keys.find(({ title }) => headerName(title) === header.name);
    if (key && key === keys[0]) return 3;
    return isNameOf(header, schema.fields[fieldOf(schema, kind)]) ? 1 : key?.isIdLike ? 0.5 : 0;
  };
  const shareOf = (column: number) => {
    if (!side) return evidenceOf(column, kind) > 0 ? 1 : table.holdsFigures(column) ? 0 : 0.5;
    const labels = [...new Set(table.sample(column))];
    const known = labels.filter((cell) => knows(side, cell)).length;
    return known && known / (known + labels.filter((cell) => !knows(side, cell) && !totalLabel(String(cell))).length);
  };
  const all = among.map((column) => ({ column, evidence: evidenceOf(column, kind), share: shareOf(column) }));
  // Small numbers are ids by chance, so they do not displace the column that the header names.
  const mayDisplace = ({ column }: Option) =>
    named === undefined ||
    !table.holdsFigures(column) ||
    evidenceOf(named, kind) === 0 ||
    KINDS.some((kind) => evidenceOf(column, kind) > 0);
  const likely = all.filter((option) =>
    option.column === named ? option.share > 0 : option.share >= 0.5 && mayDisplace(option),
  );
  return likely.length > 0 || named === undefined ? likely : [{ column: named, evidence: 0, share: 0 }];
}

/** The row above those that name ids, given one of them; -1 where the table has no header. */
export function headerAbove(head: readonly Cell[][], row: number, sides: Sides): number {
  let first = row;
  while (first > 0 && head[first - 1].some((cell) => KINDS.some((kind) => knows(sides[kind], cell)))) first--;
  return first - 1;
}
