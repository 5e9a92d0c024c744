// A table of instances, CSV or xlsx, read as any other table is.
import { dirname, isAbsolute, join } from 'node:path';
import type { Warning } from '../contract/api.js';
import { refusal } from '../contract/error.js';
import type { Reading } from '../input/draft.js';
import { countFields, type Fields } from '../input/tables/columns.js';
import { openTable } from '../input/tables/open.js';
import { readRecords } from '../input/tables/records.js';
import { DEFAULT_LIMITS } from '../runtime/limits.js';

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

const PARTS = { file: 'instance', facilities: 'facilities', customers: 'customers', costs: 'costs' };
const TEXT_OPTIONS = ['format', 'sourcing', 'per', 'greenfield'];
const NUMBER_OPTIONS = [
  'capacity',
  'minOpen',
  'maxOpen',
  'unservedPenalty',
  'rate',
  'maxDistance',
  'greenfieldCapacity',
  'greenfieldFixedCost',
  'greenfieldUnitCost',
];

const FIELDS: Fields = {
  ...fieldsOf(['name', 'set', 'kind', ...Object.keys(PARTS), ...TEXT_OPTIONS], true),
  ...fieldsOf(NUMBER_OPTIONS, false),
  objective: { names: ['objective', 'referenceobjective', 'reference'] },
};

function fieldsOf(keys: readonly string[], text: boolean): Fields {
  return Object.fromEntries(keys.map((key) => [key, { names: [key.toLowerCase()], text }]));
}

/** The paths in a list are relative to the list. */
export async function readInstanceList(
  path: string,
  bytes: Uint8Array,
  options: Reading['options'],
): Promise<{ rows: ListedInstance[]; warnings: Warning[] }> {
  const reading: Reading = { limits: DEFAULT_LIMITS, options, warnings: [], spareBytes: DEFAULT_LIMITS.maxBodyBytes };
  const table = await openTable({ name: path, bytes }, 'solution', (cells) => countFields(FIELDS, cells), reading);
  const { values, locate } = readRecords(table, FIELDS, [], reading);

  const rows = values.map((row, index) => {
    if (!row.file && !row.customers && !row.costs) {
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
