// Which part a file, or each sheet of a workbook, is likeliest to be. Only the caller acts on it.
import type { PreviewResponse } from '../contract/api.js';
import { ApiError, Faults } from '../contract/error.js';
import { squash } from '../contract/wording.js';
import type { Reading, Upload } from './draft.js';
import { GROUP_FIELDS, type Part, SHEET_NAMES } from './tables/columns/fields.js';
import { headerScore, mapColumns, type Schema } from './tables/columns/map.js';
import { LANE_SCHEMAS } from './tables/costs/list.js';
import { openSheet } from './tables/open.js';
import { PLACE_SCHEMAS } from './tables/places/place-table.js';
import { findHeader, type HeaderScore, type Sheet } from './tables/sheet.js';
import { Table } from './tables/table.js';
import { Book } from './tables/workbook/book.js';
import { isWorkbook } from './tables/workbook/read.js';
import { WorkbookSheet } from './tables/workbook/sheet.js';

const JUDGED_ROWS = 200;

/** Where a name has the words of several parts, the earlier is meant: "inbound costs", "customer distances". */
const WORDS: [Part, readonly string[]][] = [
  ['baseline', ['today', 'todays', 'baseline', 'asis', 'plan', 'solution', 'assignments']],
  ['inboundCosts', ['inbound', 'inboundcosts']],
  ['distances', SHEET_NAMES.distances],
  ['groups', SHEET_NAMES.groups],
  ['plants', SHEET_NAMES.plants],
  ['facilities', [...SHEET_NAMES.facilities, 'dcs', 'hubs', 'candidates']],
  ['customers', [...SHEET_NAMES.customers, 'orders']],
  ['costs', [...SHEET_NAMES.costs, 'freight']],
];

const GROUPS: Schema = { part: 'groups', fields: GROUP_FIELDS };

export async function guessParts(upload: Upload, reading: Reading): Promise<PreviewResponse['guesses']> {
  const file = upload.name;
  const guess = (sheet: Sheet, ...names: string[]) => {
    const part = sheet.size > 0 ? partOf(sheet, names, reading) : undefined;
    return { file, ...(sheet.tab !== undefined && { sheet: sheet.tab }), ...(part && { part }) };
  };
  try {
    const book = isWorkbook(upload.bytes) ? await Book.open(upload, reading).catch(() => undefined) : undefined;
    // For a workbook that does not open, the reader has the better message.
    if (!book) return [guess(await openSheet(upload, 'costs', anyHeader(reading), reading), file)];
    const alone = book.tabs.filter(({ hidden }) => !hidden).length === 1 ? [file] : [];
    return book.load(book.tabs, JUDGED_ROWS).map((cells, k) => {
      const { name, hidden } = book.tabs[k];
      if (hidden) return { file, sheet: name };
      return guess(new WorkbookSheet(file, name, cells, book.context, reading), name, ...alone);
    });
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    return [{ file, error: error.message }];
  }
}

function anyHeader(reading: Reading): HeaderScore {
  const scores = [...Object.values(PLACE_SCHEMAS), LANE_SCHEMAS.costs].map((schema) => headerScore(schema, reading));
  return (cells) => Math.max(...scores.map((score) => score(cells)));
}

/** Headers that only one part has come first, then the name of the sheet or file, then weaker signs. */
function partOf(sheet: Sheet, names: readonly string[], reading: Reading): Part | undefined {
  const fieldsOf = (schema: Schema) => {
    const table = new Table(sheet, findHeader(sheet, headerScore(schema, reading)).at);
    const { at } = mapColumns(table, schema, new Faults(), reading);
    return (...fields: string[]) => fields.every((field) => at.has(field));
  };
  const { facility, customer } = PLACE_SCHEMAS;
  const { costs, distances, inboundCosts } = LANE_SCHEMAS;
  const [site, shop, lane, road, inbound, group] = [facility, customer, costs, distances, inboundCosts, GROUPS].map(
    fieldsOf,
  );
  const isLocated = site('lat', 'lon') || site('x', 'y');
  const isSupply = site('capacity') || site('fixedCost');
  const isPairs = lane('facility', 'customer') && !isLocated;
  const named = names.map(partNamed).find(Boolean);

  if (named === 'baseline' || named === 'inboundCosts') {
    if (!isLocated && !isSupply) return named;
  } else if (isPairs) {
    if (named === 'costs' || named === 'distances') return named;
    return lane('cost') ? 'costs' : road('distance') ? 'distances' : 'baseline';
  } else if (named && !(named === 'costs' && isLocated) && !(named === 'customers' && isSupply && !shop('demand'))) {
    return named;
  }
  if (isSupply) return 'facilities';
  if (shop('demand') || isLocated) return 'customers';
  if (inbound('plant', 'facility', 'cost')) return 'inboundCosts';
  return group('minOpen') || group('maxOpen') ? 'groups' : undefined;
}

function partNamed(name: string): Part | undefined {
  const words = name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .split(/[^\p{L}]+/u)
    .map(squash);
  return WORDS.find(([, known]) => known.some((word) => words.includes(word)))?.[0];
}
