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

const MAX_COLUMNS = 50;
/** Headers that say nothing of whose ids they stand over. */
const GENERIC = /^(id|name|code|label|)$/;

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
  const pairs = options.facility
    .flatMap((facility) => options.customer.map((customer) => ({ facility, customer })))
    .filter(({ facility, customer }) => facility.column !== customer.column)
    .map((ends) => ({
      ends,
      evidence: ends.facility.evidence + ends.customer.evidence,
      share: ends.facility.share + ends.customer.share,
    }))
    .sort((a, b) => b.evidence - a.evidence || b.share - a.share);
  const [best, next] = pairs;
  const [lone] = options.facility.toSorted((a, b) => b.evidence - a.evidence || b.share - a.share);
  const isTaken = lone && lone.column === columns.at.get('customer');
  const ends: Partial<ByKind<Option>> = best?.ends ?? (isTaken ? {} : { facility: lone });

  if (next && next.evidence === best.evidence && next.share === best.share) {
    const choice = [best, next].map(({ ends }) =>
      KINDS.map((kind) => parameter(table, schema.part, kind, ends[kind].column)).join(' and '),
    );
    doubts.add(table.inHeader(), `Which columns name the facility and the customer? Set ${choice.join(', or ')}.`);
  }
  for (const kind of KINDS) {
    const column = ends[kind]?.column;
    if (column === undefined || column === columns.at.get(kind)) continue;
    columns.at.set(kind, column);
    const message = `${table.file}: took the column ${quote(table.title(column))} as the ${kind}, by the ids in it.`;
    reading.warnings.push({ code: 'column-assumed', message });
  }
}

function optionsFor(
  kind: Kind,
  table: Table,
  { fields }: Schema,
  { at, settled }: Columns,
  among: readonly number[],
  sides: Sides,
): Option[] {
  const [side, named] = [sides[kind], at.get(kind)];
  if (settled.has(kind)) return named === undefined ? [] : [{ column: named, evidence: 0, share: 1 }];

  const evidenceOf = (column: number, kind: Kind) => {
    const header = readHeader(table.titles[column] ?? '');
    if (GENERIC.test(header.name)) return 0;
    if (header.name.startsWith(kind)) return 4;
    if (sides[kind]?.keys.some(({ title }) => headerName(title) === header.name)) return 3;
    return column === at.get(kind) ? 2 : Number(isNameOf(header, fields[kind]));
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
