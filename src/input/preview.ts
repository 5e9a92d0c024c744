// What /v1/preview answers: the first rows of each table, and what each column is taken for.
import type { PreviewResponse, TablePreview } from '../contract/api.js';
import { inFile, refusal } from '../contract/error.js';
import { unknownName } from '../contract/suggest.js';
import { shorten } from '../contract/wording.js';
import { gunzipIfPacked } from './decompress.js';
import type { Reading, Upload } from './draft.js';
import type { Part as UploadedPart } from './multipart.js';
import { type Mapping, mapTables, PLAN_PARTS } from './preview-columns.js';
import { guessParts } from './preview-guess.js';
import type { Part } from './tables/columns/fields.js';
import { TABLE_PARTS } from './tables/instance.js';

const SHOWN_ROWS = 5;
const SHOWN_COLUMNS = 100;

/** The part for a file whose contents the caller does not know. It may be given several times. */
const UNKNOWN = 'file';

export const PREVIEW_PARTS: readonly string[] = [...TABLE_PARTS, ...PLAN_PARTS, UNKNOWN];

/** A table that cannot be read is no reason to refuse: it has an `error`, and the others are shown. */
export async function previewParts(parts: readonly UploadedPart[], reading: Reading): Promise<PreviewResponse> {
  const files: Partial<Record<Part, Upload>> = {};
  const guesses: PreviewResponse['guesses'] = [];
  for (const part of parts) {
    const { field, name } = part;
    if (!PREVIEW_PARTS.includes(field)) throw refusal(422, inFile(name), unknownName('part', field, PREVIEW_PARTS));
    if (field in files) throw refusal(422, inFile(name), `The part "${field}" is given twice.`);
    const upload = gunzipIfPacked(part, reading);
    if (field === UNKNOWN) guesses.push(...(await guessParts(upload, reading)));
    else files[field as Part] = upload;
  }
  const mappings = await mapTables(files, reading);
  const tables = [...mappings].map(([part, mapping]) => toPreview(part, files[part]?.name ?? '', mapping));
  return { tables, guesses };
}

function toPreview(part: Part, file: string, { table, at, fields = [], matrixRows, error }: Mapping): TablePreview {
  const preview = { part, file, fields, ...(matrixRows && { matrixRows }), ...(error && { error }) };
  if (!table) return { ...preview, rowCount: 0, columns: [], rows: [] };
  const taken = [...(at ?? [])];
  const titled = table.titles.flatMap((title, c) => (title === '' ? [] : c));
  const shown = [...new Set([...titled, ...table.filled])]
    .sort((a, b) => a - b)
    .filter((c, k) => k < SHOWN_COLUMNS || taken.some(([, column]) => column === c));
  return {
    ...preview,
    ...(table.sheet.tab !== undefined && { sheet: table.sheet.tab }),
    ...(table.header >= 0 && { headerRow: table.rowNumber(-1) }),
    rowCount: table.size,
    columns: shown.map((c) => ({
      number: table.columnNumber(c),
      header: String(table.titles[c] ?? ''),
      fields: taken.flatMap(([field, column]) => (column === c ? field : [])),
    })),
    rows: Array.from({ length: Math.min(table.size, SHOWN_ROWS) }, (_, row) =>
      shown.map((c) => shorten(String(table.cell(row, c)))),
    ),
  };
}
