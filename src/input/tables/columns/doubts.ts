// Ignoring a column can silently make a facility free or unlimited. So one that may give a missing field is a fault.
import { distance } from 'fastest-levenshtein';
import type { Faults } from '../../../contract/error.js';
import { quote } from '../../../contract/wording.js';
import { isStatusWord, isYesOrNo } from '../places/status.js';
import type { Table } from '../table.js';
import { type Header, readHeader } from './header.js';
import { type Columns, NONE, parameter, type Schema, unusedColumns } from './map.js';

interface Column {
  readonly header: Header;
  /** The header's words, with a space before and after each. */
  readonly text: string;
  readonly cells: readonly string[];
  /** It holds figures that are not codes. */
  readonly isAmount: boolean;
}

const CODE =
  / ((object|f|geo|u)?id|code|no|nr|key|index|idx|cent(er|re)|kostenstelle) $| (zip|zipcode|postcode|postal|plz|fips|phone|tel) /;
const NO_AMOUNT = /^ (unnamed \d+ |year |date |row |rank )?$| (lat|latitude|lon|lng|longitude) /;
const COST =
  /cost|kost| cout| custo |price|preis|expens|capex|opex|invest|overhead| (rent|rental|lease|fees?|charges?|miete|loyer|tariff|budget|fix|fixed|fc|setup) |^ f( [ij])? $/;
const PER_UNIT = / (unit|variable|var|handling|marginal|vc) /;
const CAPACITY =
  /capac|kapaz|throughput| (cap|max|maximum|limit|supply|size|volume|output|stock|inventory|storage|space) |^ [bkmqsu]( [ij])? $/;
const STATUS = /status|exist| (open|opened|closed|active|available|mandatory|required|forced|enabled|current|keep) /;

const isMoney = ({ header, text, cells }: Column) =>
  COST.test(text) || header.units.money !== undefined || cells.some((cell) => /\p{Sc}/u.test(cell));
const isPerUnit = ({ header, text }: Column) => header.perUnit || PER_UNIT.test(text);
const isAlike = ({ header: { name } }: Pick<Column, 'header'>, own: string) =>
  name.includes(own) || distance(name, own) <= 2;

const SIGNS: Record<string, (column: Column) => boolean> = {
  unitCost: (column) =>
    isAlike(column, 'unitcost') ||
    (column.isAmount && isPerUnit(column) && (isMoney(column) || !CAPACITY.test(column.text))),
  fixedCost: (column) =>
    isAlike(column, 'fixedcost') ||
    /^costs?$/.test(column.header.name) ||
    (column.isAmount && isMoney(column) && !isPerUnit(column)),
  capacity: (column) =>
    isAlike(column, 'capacity') ||
    (column.isAmount && !isMoney(column) && (CAPACITY.test(column.text) || column.header.units.goods !== undefined)),
  status: ({ text, cells }) =>
    2 * cells.filter(isStatusWord).length >= cells.length ||
    (STATUS.test(text) && (cells.every(isYesOrNo) || cells.some(isStatusWord))),
  demand: (column) =>
    isAlike(column, 'demand') ||
    column.isAmount ||
    / (qty|quantity|volume|weight|sales) /.test(column.text) ||
    column.cells.every((cell) => /^\d[\d.,]* ?(\p{Ll}+|%)$/u.test(cell)),
  unservedPenalty: (column) => isAlike(column, 'unservedpenalty') || (column.isAmount && /penalt/.test(column.text)),
};

/** Adds a doubt for each unused column that may give a missing field, and settles that field. */
export function doubtUnused(table: Table, { part, fields }: Schema, columns: Columns, doubts: Faults): void {
  const missing = Object.keys(SIGNS).filter(
    (key) => key in fields && !columns.at.has(key) && !columns.settled.has(key),
  );
  for (const c of missing.length > 0 ? unusedColumns(table, columns) : []) {
    const header = readHeader(table.titles[c] ?? '');
    const text = ` ${header.words.map((word) => `${word} `).join('')}`;
    const cells = table.sample(c).map(String);
    const isCounter = NO_AMOUNT.test(text) && (text !== ' ' || c === table.filled[0]);
    const isCode = CODE.test(text) || isCounter || cells.every((cell) => /^0\d+$/.test(cell));
    const column = { header, text, cells, isAmount: !isCode && table.holdsFigures(c) };
    const key = missing.find((key) => SIGNS[key](column));
    if (!key) continue;
    const other =
      key === 'fixedCost' && missing.includes('unitCost') ? `, ${parameter(table, part, 'unitCost', c)}` : '';
    const choice = `${parameter(table, part, key, c)}${other}, or ${part}.${key}=${NONE} to do without`;
    doubts.add(table.inHeader(key), `Is the column ${quote(table.title(c))} the "${key}"? Set ${choice}.`);
    columns.settled.add(key);
  }
}

/** For a table that no parameter can explain: a header that only resembles a missing figure's name is a fault. */
export function doubtMisspelt(table: Table, { fields }: Schema, columns: Columns, doubts: Faults): void {
  const missing = Object.keys(SIGNS).filter((key) => key in fields && !columns.at.has(key));
  for (const c of unusedColumns(table, columns)) {
    const key = missing.find((key) => isAlike({ header: readHeader(table.title(c)) }, key.toLowerCase()));
    if (!key) continue;
    const detail = `Is the column ${quote(table.title(c))} the "${key}"? Name it so, or give it a name less alike.`;
    doubts.add(table.inHeader(key), detail);
  }
}
