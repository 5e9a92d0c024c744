// A table of instances, CSV or xlsx, read as any other table is.
import { dirname, isAbsolute, join } from 'node:path';
import type { Warning } from '../../contract/api.js';
import { Faults, refusal } from '../../contract/error.js';
import type { Reading, Upload } from '../../input/draft.js';
import { doubtMisspelt } from '../../input/tables/columns/doubts.js';
import type { Fields } from '../../input/tables/columns/fields.js';
import { headerScore, mapColumns } from '../../input/tables/columns/map.js';
import { skipExtras } from '../../input/tables/extras/skip.js';
import { openTable } from '../../input/tables/open.js';
import { type Records, readRecords } from '../../input/tables/records.js';
import { DEFAULT_LIMITS } from '../../runtime/limits.js';
import { INSTANCE_FLAGS, TABLE_FLAGS } from '../flags.js';

export interface ListedInstance {
  readonly name?: string;
  readonly set?: string;
  /** By the part of an upload that each file is. */
  readonly paths: Readonly<Record<string, string>>;
  /** Parameters of the API, such as `format` and `sourcing`. */
  readonly options: Readonly<Record<string, string | number>>;
  readonly reference?: number;
  readonly isInfeasible: boolean;
}

/** The part of an upload that each column names. */
const PARTS = { file: 'instance', ...Object.fromEntries(Object.keys(TABLE_FLAGS).map((part) => [part, part])) };
/** The flags that take one value; --column and --sheet take pairs, and hold for every row. */
const OPTIONS = Object.entries(INSTANCE_FLAGS).filter(([, [argument]]) => !argument.includes('='));
const NUMBER_OPTIONS = OPTIONS.flatMap(([name, [argument]]) => (argument === 'number' ? name : []));
const TEXT_OPTIONS = OPTIONS.flatMap(([name, [argument]]) => (argument === 'number' ? [] : name));

const FIELDS: Fields = {
  ...fieldsOf(['name', 'set', 'kind', ...Object.keys(PARTS), ...TEXT_OPTIONS], true),
  ...fieldsOf(NUMBER_OPTIONS, false),
  objective: { names: ['objective', 'referenceobjective', 'reference'] },
};

function fieldsOf(keys: readonly string[], text: boolean): Fields {
  return Object.fromEntries(keys.map((key) => [key, { names: [key.toLowerCase()], text }]));
}

async function readList(upload: Upload, reading: Reading): Promise<Records> {
  const schema = { part: 'solution', fields: FIELDS } as const;
  const whole = await openTable(upload, schema.part, headerScore(schema, reading), reading);
  const doubts = new Faults();
  const columns = mapColumns(whole, schema, doubts, reading);
  doubtMisspelt(whole, schema, columns, doubts);
  doubts.throwIfAny();

  const { at } = columns;
  const files = Object.keys(PARTS).flatMap((key) => at.get(key) ?? []);
  const label = (row: number) => String(whole.cells(row).find((cell) => cell !== ''));
  const hasFile = (row: number) => files.some((c) => /^[^:]*\.\w+$|[\\/]/.test(String(whole.cell(row, c))));
  const table = skipExtras(
    whole,
    { figures: [], label, standing: (row) => (hasFile(row) ? 'known' : 'unclear') },
    reading,
  );
  table.warnOfIgnored(at.values(), reading);
  return readRecords(table, FIELDS, at, [], reading);
}

/** The paths in a list are relative to the list. */
export async function readInstanceList(
  path: string,
  bytes: Uint8Array,
  options: Reading['options'],
): Promise<{ rows: ListedInstance[]; warnings: Warning[] }> {
  const reading: Reading = {
    limits: DEFAULT_LIMITS,
    options,
    warnings: [],
    measures: [],
    spareBytes: DEFAULT_LIMITS.maxBodyBytes,
  };
  const { values, locate } = await readList({ name: path, bytes }, reading);

  const rows = values.map((row, index) => {
    if (!row.file && !row.customers && !row.costs && !row.distances) {
      throw refusal(422, locate(index, 'file'), 'Each row needs a file, or else tables.');
    }
    const paths = Object.entries(PARTS).flatMap(([column, part]) => {
      const file = row[column]?.toString().replaceAll('\\', '/');
      return file ? [[part, isAbsolute(file) ? file : join(dirname(path), file)]] : [];
    });
    const given = [...TEXT_OPTIONS, ...NUMBER_OPTIONS].flatMap((key) => {
      const value = row[key];
      return value === undefined ? [] : [[key, typeof value === 'string' ? value.toLowerCase() : value]];
    });
    return {
      name: row.name?.toString(),
      set: row.set?.toString(),
      paths: Object.fromEntries(paths),
      options: Object.fromEntries(given),
      reference: typeof row.objective === 'number' ? row.objective : undefined,
      isInfeasible: row.kind?.toString().toLowerCase() === 'infeasible',
    };
  });
  return { rows, warnings: reading.warnings };
}
