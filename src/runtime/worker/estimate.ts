// What reading a request will take, from its bytes. The figures err low, so that nothing is refused that would fit.
// `npm run bench:load -- footprint` holds them against what is really needed.
import { unzipSync } from 'fflate';
import type { GenerateRequest } from '../../contract/api.js';
import { type Limits, MAX_PLACES } from '../../contract/limits.js';
import type { RawRequest } from '../../contract/request.js';
import { mediaType } from '../../input/body.js';
import { decode, gunzipIfPacked } from '../../input/decompress.js';
import { readParts } from '../../input/multipart.js';
import { WORKSHEET } from '../../input/tables/workbook/archive.js';
import { isWorkbook } from '../../input/tables/workbook/read.js';
import type { Footprint } from '../footprint.js';
import { countCsv, countJson, stringBytes } from './census.js';

interface Need {
  readonly heap: number;
  readonly outside: number;
}

const NOTHING: Need = { heap: 0, outside: 0 };
/** Bytes for each thing, beside its text. */
const JSON_VALUE = 8;
const JSON_CONTAINER = 24;
/** A fraction in a field, or a string. */
const JSON_BOX = 16;
const LANE = 12;
const CSV_CELL = 8;
const TABLE_PLACE = 120;
const GENERATED_PLACE = 150;
/** Its id's index, its arrays, and the copy that the supervisor keeps. */
const PLACE_OUTSIDE = 300;
/** For each byte of a sheet's XML. */
const SHEET: Need = { heap: 3.5, outside: 4 };

/** Also gives the request with its body unpacked, so that this is not done twice. */
export async function estimateReading(
  raw: RawRequest,
  limits: Limits,
): Promise<{ raw: RawRequest; footprint: Footprint }> {
  const budget = { limits, spareBytes: limits.maxBodyBytes - raw.body.length };
  if (budget.spareBytes < 0) return { raw, footprint: footprintOf([], 0) };
  const { bytes } = gunzipIfPacked(decode({ name: '', bytes: raw.body }, raw.contentEncoding ?? '', budget), budget);

  const needs: Need[] = [];
  if (mediaType(raw.contentType) === 'multipart/form-data') {
    const parts = await readParts(bytes, raw.contentType ?? '');
    const mergesRows = [raw.query, ...parts.map(({ field }) => field)].join().includes('repeatedCustomers');
    for (const part of parts) {
      const file = gunzipIfPacked(part, budget).bytes;
      if (file !== part.bytes) needs.push({ heap: 0, outside: file.length });
      needs.push(isWorkbook(file) ? workbook(file, limits) : textFile(file, part.field, mergesRows));
    }
  } else if (!isWorkbook(bytes)) {
    needs.push(document(bytes));
  }
  const held = raw.body.length + (bytes === raw.body ? 0 : bytes.length);
  return { raw: { ...raw, body: bytes, contentEncoding: undefined }, footprint: footprintOf(needs, held) };
}

export function estimateGenerating({ facilities, customers }: GenerateRequest): Footprint {
  return footprintOf([{ heap: GENERATED_PLACE * (facilities + customers), outside: 0 }], 0);
}

/** Files are read one after another, so the heap need only hold the largest; its garbage stays resident. */
function footprintOf(needs: readonly Need[], held: number): Footprint {
  return {
    heap: Math.max(0, ...needs.map(({ heap }) => heap)),
    total: needs.reduce((sum, { heap, outside }) => sum + heap + outside, held),
    held,
  };
}

function textFile(bytes: Uint8Array, part: string, mergesRows: boolean): Need {
  if (part === 'instance' || /^\W*[{[]/.test(Buffer.from(bytes.subarray(0, 8)).toString())) return document(bytes);
  const { rows, cells } = countCsv(bytes);
  const places =
    part === 'facilities' || part === 'plants' || (part === 'customers' && !mergesRows)
      ? Math.min(rows, MAX_PLACES)
      : 0;
  // A list has one lane in a row, and a matrix one in a cell.
  const lanes = part !== 'costs' && part !== 'inboundCosts' ? 0 : cells > 50 * rows ? cells : rows;
  return {
    heap: stringBytes(bytes) + TABLE_PLACE * places,
    outside: CSV_CELL * (cells + rows) + 2 * LANE * lanes + PLACE_OUTSIDE * places,
  };
}

/** JSON. In benchmark text this counts the text alone. */
function document(bytes: Uint8Array): Need {
  const { values, nulls, containers, fractions, longStrings, longStringBytes, lanes } = countJson(bytes);
  const parsed = JSON_VALUE * values + JSON_CONTAINER * containers + JSON_BOX * (fractions + longStrings);
  const places = Math.min(Math.max(0, containers - lanes), MAX_PLACES);
  return {
    heap: stringBytes(bytes) + parsed + longStringBytes,
    outside: LANE * (values - nulls) + PLACE_OUTSIDE * places,
  };
}

/** By the sizes that its directory declares. Only one sheet is read in full, which may be the smallest. */
function workbook(bytes: Uint8Array, limits: Limits): Need {
  const sheets: number[] = [];
  let shared = 0;
  try {
    unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        if (WORKSHEET.test(name)) sheets.push(originalSize);
        if (/^xl\/sharedStrings\.xml$/i.test(name)) shared = originalSize;
        return false;
      },
    });
  } catch {
    // The reader says what is wrong with it, as it does of one that unpacks to too much.
    return NOTHING;
  }
  const xml = shared + sheets.reduce((least, size) => Math.min(least, size), Infinity);
  return xml > limits.maxBodyBytes ? NOTHING : { heap: SHEET.heap * xml, outside: SHEET.outside * xml };
}
