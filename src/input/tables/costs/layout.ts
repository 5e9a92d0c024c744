// Where in a matrix the labels, the costs and the margins are.
import { refusal } from '../../../contract/error.js';
import type { Reading } from '../../draft.js';
import { LANE_ENDS, LANE_VALUES, type LaneField } from '../../lanes/lanes.js';
import { readHeader } from '../columns/header.js';
import { headerHas, isNameOf } from '../columns/map.js';
import type { Sides } from '../ids/ends.js';
import { KINDS, knows } from '../ids/keys.js';
import { isFigure } from '../numbers.js';
import { PLACE_SCHEMAS } from '../places/place-table.js';
import type { Cell } from '../sheet.js';
import type { Table } from '../table.js';
import { type Margin, marginsOf } from './margins.js';

export interface Layout {
  /** The column that labels the rows. */
  readonly labels: number;
  /** The columns that hold costs, or totals of them. */
  readonly columns: readonly number[];
  readonly marginRows: readonly Margin[];
  readonly marginColumns: readonly Margin[];
}

/** Headers of columns that are about the places in the rows, and are no places themselves. */
const ASIDE = /^(id|code|zip|lat|latitude|lon|lng|longitude|rent|lease|opex|capex|throughput|capacity|cost|costs)$/;

export function findLayout(table: Table, part: LaneField, sides: Sides, reading: Reading): Layout {
  const { titles } = table;
  const { facility: from, customer: to } = LANE_ENDS[part];
  const isId = (cell: Cell) => KINDS.some((kind) => knows(sides[kind], cell));
  const hasBoth = KINDS.every((kind) => sides[kind]);
  const refuse = (hint = '') => {
    const expected = `Expected the columns ${from}, ${to} and ${LANE_VALUES[part]}, or a matrix with ids in its first row and column.`;
    const remedy = hint || `For a list, set ${part}.${from}=HEADER and ${part}.${to}=HEADER.`;
    return refusal(422, table.inHeader(), `${expected} ${headerHas(table)} ${remedy}`);
  };
  if (hasBoth && !titles.some(isId)) throw refuse();

  const others = table.filled.filter((c) => !isId(titles[c] ?? ''));
  const ranked = (hasBoth ? others : likelyLabels(table, others))
    .slice(0, 50)
    .map((c) => ({ c, ids: new Set(table.sample(c).filter(isId)).size }))
    .sort((a, b) => b.ids - a.ids);
  const labels = ranked[0]?.c ?? 0;

  const marginal = (label: Cell, at: number) => (isId(label) ? [] : marginsOf(label, at, reading));
  const marginColumns = titles.flatMap((title, c) => (c === labels ? [] : marginal(title, c)));
  const marginRows = Array.from({ length: table.size }, (_, row) => marginal(table.cell(row, labels), row)).flat();

  const filled = new Set(table.filled);
  const isAside = (c: number) => !hasBoth && ASIDE.test(readHeader(titles[c] ?? '').core.join(''));
  const holdsCosts = (c: number) =>
    isId(titles[c] ?? '') ||
    (!isAside(c) && (filled.has(c) ? table.sample(c).some(isFigure) : !hasBoth && titles[c] !== ''));
  const columns = [...new Set([...titles.keys(), ...filled])].filter(
    (c) => c !== labels && holdsCosts(c) && !marginColumns.some(({ at }) => at === c),
  );
  if (columns.length === 0) throw refuse();
  // With no ids to check the labels against, a table of another shape must not pass for a matrix.
  if (!hasBoth && columns.length === 1 && filled.size - marginColumns.length > 2) throw refuse();

  // Nor must the first row and column of bare costs pass for ids.
  const corner = titles[labels] ?? '';
  const sizes = KINDS.map((kind) => sides[kind]?.keys[0].index.ids.length ?? 0).sort();
  const isBare = hasBoth
    ? isFigure(corner) && `${sizes}` === `${[table.size + 1, columns.length + 1].sort()}`
    : corner !== '' &&
      table.holdsFigures(labels) &&
      (isFigure(corner) || !(namesRows(corner) || table.sample(labels).some(isId)));
  if (isBare && !reading.options[`${part}.rows`]) {
    throw refuse(`If its first row and column are ids, set ${part}.rows=${from} or ${part}.rows=${to}.`);
  }
  return { labels, columns, marginRows, marginColumns };
}

/** The first column, unless that has costs and another has text. */
function likelyLabels(table: Table, columns: readonly number[]): number[] {
  const [corner = ''] = table.titles.slice(columns[0]);
  const text = corner === '' || namesRows(corner) ? undefined : columns.find((c) => !table.holdsFigures(c));
  return text === undefined ? columns.slice(0, 1) : [text];
}

function namesRows(corner: Cell): boolean {
  const header = readHeader(String(corner).split(/[\\/]/)[0]);
  return (
    /^(from|to|origin)$|(id|code|zip)$/.test(header.name) ||
    KINDS.some((kind) => isNameOf(header, PLACE_SCHEMAS[kind].fields.id))
  );
}
