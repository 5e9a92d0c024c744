// Tells a list of lanes from a matrix.
import { type Faults, refusal } from '../../../contract/error.js';
import type { Reading, Upload } from '../../draft.js';
import { LANE_ENDS, type LaneField } from '../../lanes/lanes.js';
import { inQuery } from '../../query.js';
import { toldOf } from '../columns/fields.js';
import { headerScore } from '../columns/map.js';
import { headerAbove, type Sides } from '../ids/ends.js';
import { KINDS, knows } from '../ids/keys.js';
import { isFigure } from '../numbers.js';
import { openSheet, tableUnder } from '../open.js';
import { PLACE_SCHEMAS } from '../places/place-table.js';
import { type Cell, findHeader, headOf, type Sheet } from '../sheet.js';
import type { CostTable } from './cost-table.js';
import { LANE_SCHEMAS, openList } from './list.js';
import { openMatrix } from './matrix.js';

const [MATRIX, LIST] = [1, 2];
const MAX_LIST_COLUMNS = 50;

export async function openLanes(
  upload: Upload,
  part: LaneField,
  sides: Sides,
  doubts: Faults,
  reading: Reading,
): Promise<CostTable> {
  const rows = reading.options[`${part}.rows`];
  const isId = (cell: Cell) => KINDS.some((kind) => knows(sides[kind], cell));
  const hasBoth = KINDS.every((kind) => sides[kind]);
  const countFields = headerScore(LANE_SCHEMAS[part], reading);
  const isToldList = KINDS.some((kind) => toldOf(part, LANE_ENDS[part][kind], reading) !== undefined);
  const isList = (cells: readonly Cell[]) => countFields(cells) >= (isToldList ? 1 : cells.some(isId) ? 3 : 2);
  // Costs can equal numeric ids by chance, so a row of data must not outscore the header above it.
  const score = (cells: readonly Cell[]) => (isList(cells) ? LIST : hasBoth && cells.slice(1).some(isId) ? MATRIX : 0);
  const fit = (sheet: Sheet) => {
    const fields = Math.max(...KINDS.map((kind) => findHeader(sheet, headerScore(PLACE_SCHEMAS[kind], reading)).score));
    return findHeader(sheet, score).score + 1 / (2 + fields);
  };
  const sheet = await openSheet(upload, part, score, reading, fit);
  const list = (header: number) => {
    if (rows) throw refusal(422, inQuery(`${part}.rows`), `Does not apply, since ${sheet.file} is a list of lanes.`);
    return openList(tableUnder(sheet, header, reading), part, sides, doubts, reading);
  };

  const head = headOf(sheet);
  const header = findHeader(sheet, score);
  if (header.score === LIST) return list(header.at);
  if (hasBoth && !rows && startsLanes(head, header.at, sides)) return list(headerAbove(head, header.at, sides));
  if (isToldList) return list(firstFullRow(head));
  return openMatrix(tableUnder(sheet, hasBoth ? header.at : firstFullRow(head), reading), part, sides, doubts, reading);
}

/** Where no ids are known to look for, the header is the first row that is as long as most. */
function firstFullRow(head: readonly Cell[][]): number {
  const lengths = head.map((cells) => (new Set(cells).size > 1 ? cells.findLastIndex((cell) => cell !== '') + 1 : 1));
  const usual = lengths.toSorted((a, b) => a - b)[lengths.length >> 1];
  return lengths.findIndex((length) => length >= Math.max(Math.min(2, usual), usual - 1));
}

/** Whether this row and the next are two known ids and a number, and not the top of a matrix with numbers for ids. */
function startsLanes(head: readonly Cell[][], row: number, sides: Sides): boolean {
  const [above = [], rows] = [head[row - 1], head.slice(row, row + 2)];
  if (head[row].length > MAX_LIST_COLUMNS) return false;
  const all = [...head[row].keys()];
  const [facilities, customers] = KINDS.map((kind) =>
    all.filter((c) => rows.every((cells) => knows(sides[kind], cells[c] ?? ''))),
  );
  const isUnderHeader = new Set(above.filter((cell) => cell !== '' && !isFigure(cell))).size >= 3;
  const repeats = (c: number) => new Set(head.slice(row).map((cells) => cells[c])).size < head.length - row;
  return facilities.some((f) =>
    customers.some((c) => {
      if (f === c || !head[row].some((cell, k) => k !== f && k !== c && isFigure(cell))) return false;
      const isText = !isFigure(head[row][f]) || !isFigure(head[row][c]);
      return (
        isText ||
        isUnderHeader ||
        (f + c === 1 && head.length - row > 2 && repeats(0) && repeats(1) && head[row].length === 3)
      );
    }),
  );
}
