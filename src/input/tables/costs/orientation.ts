// Whether the rows of a matrix are the facilities or the customers.
import type { Faults } from '../../../contract/error.js';
import { squash } from '../../../contract/wording.js';
import type { Reading } from '../../draft.js';
import { LANE_ENDS, type LaneField } from '../../lanes/lanes.js';
import { CUSTOMER_NOUNS, FACILITY_NOUNS, LOOSE_ID_NAMES, PLANT_NOUNS } from '../columns/fields.js';
import { headerName, readHeader } from '../columns/header.js';
import { isNameOf } from '../columns/map.js';
import { totalLabel } from '../extras/words.js';
import type { Sides } from '../ids/ends.js';
import { KINDS, type Kind, type Side } from '../ids/keys.js';
import type { Table } from '../table.js';
import type { Layout } from './layout.js';
import { LANE_SCHEMAS } from './list.js';

const DIRECTIONS = { facility: /^(from|origin|source)/, customer: /^(to$|destination)/ };
const STEMS = { plant: 'plant', facility: 'facilit', customer: 'customer' };
const NOUNS = { plant: PLANT_NOUNS, facility: FACILITY_NOUNS, customer: CUSTOMER_NOUNS };
const ANY_ID = ['id', 'code', ...LOOSE_ID_NAMES];

export const otherKind = (kind: Kind): Kind => (kind === 'facility' ? 'customer' : 'facility');

/** The one kind that passes a test, if only one does. */
function only(test: (kind: Kind) => boolean): Kind | undefined {
  const kinds = KINDS.filter(test);
  return kinds.length === 1 ? kinds[0] : undefined;
}

/** What the rows are. `table` is without its margin rows. */
export function orient(
  table: Table,
  part: LaneField,
  layout: Layout,
  sides: Sides,
  doubts: Faults,
  reading: Reading,
): Kind {
  const { labels, columns, marginRows, marginColumns } = layout;
  const down = table.labels(labels).texts;
  const across = columns.map((c) => String(table.titles[c] ?? ''));
  const misses = (rows: Kind) => unknown(sides[rows], down) + unknown(sides[otherKind(rows)], across);
  const corner = readHeader(String(table.titles[labels] ?? '').split(/[\\/]/)[0]);
  const callsItself = (side: Side | undefined, word: string) =>
    word.length > 2 &&
    (side?.keys.some(({ title }) => headerName(title) === word) || squash(side?.source ?? '').includes(word));

  const ends = LANE_ENDS[part];
  const told = only((kind) => ends[kind] === reading.options[`${part}.rows`]);
  const fitting = only((kind) => misses(kind) < misses(otherKind(kind)));
  const said = only((kind) => corner.name.startsWith(STEMS[ends[kind]]) || DIRECTIONS[kind].test(corner.name));
  const assume = (rows: Kind) => {
    const message = `${table.file}: took each row as a ${ends[rows]}. Set ${part}.rows=${ends[otherKind(rows)]} if that is wrong.`;
    reading.warnings.push({ code: 'rows-assumed', message });
    return rows;
  };
  if (!told && fitting && said && fitting !== said) return assume(fitting);

  const certain =
    told ??
    fitting ??
    said ??
    only((kind) => !ANY_ID.includes(corner.name) && Boolean(callsItself(sides[kind], corner.name))) ??
    // Plants have the same fields as facilities, so a margin does not tell those two apart.
    only(
      (kind) =>
        part !== 'inboundCosts' &&
        (marginColumns.some((margin) => margin.kind === kind) || marginRows.some((margin) => margin.kind !== kind)),
    );
  if (certain) return certain;
  if (isSymmetric(table, layout, down, across)) return 'facility';

  // A warehouse is a facility to a shop and a customer to a plant, so the word counts only where no table uses another.
  const usesAnother = (kind: Kind) =>
    NOUNS[ends[kind]].some(
      (noun) =>
        noun !== ends[kind] &&
        !corner.name.startsWith(noun) &&
        headerName(sides[kind]?.keys[0].title ?? '').startsWith(noun),
    );
  const { fields } = LANE_SCHEMAS[part];
  const likely = only((kind) => isNameOf(corner, fields[ends[kind]]) && !usesAnother(kind));
  if (likely || KINDS.every((kind) => !sides[kind])) return assume(likely ?? 'facility');
  const detail = `The ids fit either way round. Set ${part}.rows=${ends.facility} or ${part}.rows=${ends.customer}, or write that word in the corner cell, to say what the rows are.`;
  doubts.add(table.inHeader(table.columnNumber(labels)), detail);
  return 'facility';
}

/** How many of the labels are no ids of the side. A fit to another column than that of the ids counts a little less. */
function unknown(side: Side | undefined, labels: readonly string[]): number {
  const ids = labels.filter((label) => label !== '' && !totalLabel(label));
  const counts = side?.keys.map(
    ({ index }, k) => ids.length - index.count(ids) + (k > 0 && !side.keys[0].isRowNumber ? 0.25 : 0),
  );
  return counts ? Math.min(...counts) : 0;
}

function isSymmetric(table: Table, { columns }: Layout, down: readonly string[], across: readonly string[]): boolean {
  const ids = (labels: readonly string[]) => labels.filter((label) => totalLabel(label) !== 'certain').length;
  const size = ids(across);
  if (size > table.size || across.slice(0, size).some((label, k) => label !== down[k])) return false;
  for (let row = size; row < table.size; row++) {
    const isExtra = totalLabel(down[row] ?? '') || columns.every((c) => table.cell(row, c) === '');
    if (!isExtra) return false;
  }
  for (let row = 0; row < size; row++) {
    for (let k = 0; k < row; k++) if (table.cell(row, columns[k]) !== table.cell(k, columns[row])) return false;
  }
  return true;
}
