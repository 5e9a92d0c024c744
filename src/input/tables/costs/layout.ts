// Where in a matrix the labels, the costs and the margins are.
import { refusal } from '../../../contract/error.js';
import type { Reading } from '../../draft.js';
import { toldOf } from '../columns/fields.js';
import { readHeader } from '../columns/header.js';
import { headerHas, isNameOf } from '../columns/map.js';
import type { Sides } from '../ids/ends.js';
import { KINDS, type Kind, knows, LISTS } from '../ids/keys.js';
import { isFigure } from '../numbers.js';
import { PLACE_SCHEMAS } from '../places/place-table.js';
import type { Cell } from '../sheet.js';
import type { Table } from '../table.js';

/** The field of a place that a row or a column holds. */
export interface Marginal {
  readonly at: number;
  readonly kind: Kind;
  readonly key: string;
}

export interface Layout {
  /** The column that labels the rows. */
  readonly labels: number;
  /** The columns that hold costs, or totals of them. */
  readonly columns: readonly number[];
  readonly marginRows: readonly Marginal[];
  readonly marginColumns: readonly Marginal[];
}

const MARGINS: readonly Omit<Marginal, 'at'>[] = [
  ...['capacity', 'fixedCost', 'unitCost'].map((key) => ({ kind: 'facility' as const, key })),
  ...['demand', 'unservedPenalty'].map((key) => ({ kind: 'customer' as const, key })),
];

export function findLayout(table: Table, sides: Sides, reading: Reading): Layout {
  const { titles } = table;
  const isId = (cell: Cell) => KINDS.some((kind) => knows(sides[kind], cell));
  const hasBoth = KINDS.every((kind) => sides[kind]);
  const refuse = (hint = '') => {
    const expected =
      'Expected the columns facility, customer and cost, or a matrix with ids in its first row and column.';
    const remedy = hint || 'For a list, set costs.facility=HEADER and costs.customer=HEADER.';
    return refusal(422, table.inHeader(), `${expected} ${headerHas(table)} ${remedy}`);
  };
  if (hasBoth && !titles.some(isId)) throw refuse();

  const others = table.filled.filter((c) => !isId(titles[c] ?? ''));
  const ranked = (hasBoth ? others : others.slice(0, 1))
    .slice(0, 50)
    .map((c) => ({ c, ids: new Set(table.sample(c).filter(isId)).size }))
    .sort((a, b) => b.ids - a.ids);
  const labels = ranked[0]?.c ?? 0;

  const marginal = (label: Cell, at: number): Marginal[] => {
    if (isFigure(label) || isId(label)) return [];
    const header = readHeader(label);
    const isMargin = ({ kind, key }: Omit<Marginal, 'at'>) =>
      toldOf(LISTS[kind], key, reading) === label ||
      (!header.words.includes('total') && isNameOf(header, PLACE_SCHEMAS[kind].fields[key]));
    return MARGINS.filter(isMargin).map((margin) => ({ ...margin, at }));
  };
  const marginColumns = titles.flatMap((title, c) => (c === labels ? [] : marginal(title, c)));
  const marginRows = Array.from({ length: table.size }, (_, row) => marginal(table.cell(row, labels), row)).flat();

  const filled = new Set(table.filled);
  const holdsCosts = (c: number) =>
    isId(titles[c] ?? '') || (filled.has(c) ? table.sample(c).some(isFigure) : !hasBoth && titles[c] !== '');
  const columns = [...new Set([...titles.keys(), ...filled])].filter(
    (c) => c !== labels && holdsCosts(c) && !marginColumns.some(({ at }) => at === c),
  );
  if (columns.length === 0) throw refuse();
  if (hasBoth) return { labels, columns, marginRows, marginColumns };

  // With no ids to check the labels against, a table of another shape must not pass for a matrix.
  const [corner = ''] = titles.slice(labels);
  if (columns.length === 1 && filled.size - marginColumns.length > 2) throw refuse();
  const mayBeCosts = table.holdsFigures(labels) && corner !== '' && !table.sample(labels).some(isId);
  if (mayBeCosts && !reading.options['costs.rows'] && (isFigure(corner) || !namesRows(corner))) {
    throw refuse('If its first row and column are ids, set costs.rows=facility or costs.rows=customer.');
  }
  return { labels, columns, marginRows, marginColumns };
}

function namesRows(corner: Cell): boolean {
  const header = readHeader(String(corner).split(/[\\/]/)[0]);
  return (
    /^(from|to|origin)$|(id|code|zip)$/.test(header.name) ||
    KINDS.some((kind) => isNameOf(header, PLACE_SCHEMAS[kind].fields.id))
  );
}
