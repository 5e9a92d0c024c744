// Picks the reader for a body, or for each part of an upload.

import type { FileOptions } from '../contract/api.js';
import { ApiError, inFile, refusal } from '../contract/error.js';
import { listGreenfield } from '../contract/greenfield.js';
import { unknownName } from '../contract/suggest.js';
import { quote } from '../contract/wording.js';
import { readBenchmark } from './benchmark.js';
import { gunzipIfPacked } from './decompress.js';
import type { Draft, DraftSolution, Reading, Upload } from './draft.js';
import { GREENFIELD_IS_STRAIGHT, GREENFIELD_NEEDS } from './greenfield.js';
import { type PlanKey, readJson, readJsonScenarios, readJsonSolution } from './json/read.js';
import type { Part } from './multipart.js';
import { greenfieldOf, inQuery, withScalars } from './query.js';
import { NONE } from './tables/columns/map.js';
import { checkMeasures } from './tables/columns/units.js';
import { readTables, TABLE_PARTS, type TableDraft } from './tables/instance.js';
import { readPlanTable } from './tables/plan/read.js';
import { isWorkbook } from './tables/workbook/read.js';
import { decodeText } from './text.js';

const JSON_TYPE = /^(application|text)\/([\w.-]+\+)?json$/;
/** What curl, fetch and browsers send when the caller names no type. */
const DEFAULT_TYPE = /^(|text\/plain|application\/(x-www-form-urlencoded|octet-stream|gzip|x-gzip))$/;
const LOOKS_LIKE_JSON = /^\s*[{[]/;

const FORMS =
  'Send JSON; benchmark text with format=orlib, holmberg or avella; or tables as the multipart parts "facilities" and "customers".';

export function mediaType(contentType = ''): string {
  return contentType.split(';')[0].trim().toLowerCase();
}

/** The text of a body that should be JSON. */
export function jsonText(upload: Upload, type: string, reading: Reading): string {
  if (!JSON_TYPE.test(type) && !DEFAULT_TYPE.test(type)) {
    throw new ApiError(415, `Unknown Content-Type ${quote(type)}. ${FORMS}`);
  }
  if (isWorkbook(upload.bytes)) throw refusal(415, inFile(upload.name), `This is a workbook. ${FORMS}`);
  const text = decodeText(upload, reading);
  if (/^\s*[^\s{["/]/.test(text) && (!JSON_TYPE.test(type) || /^\s*\d+\s+\d/.test(text))) {
    throw refusal(type === 'text/plain' ? 415 : 400, inFile(upload.name), `This is not a JSON object. ${FORMS}`);
  }
  return text;
}

/** Reads an instance that comes as one file: benchmark text where a format is named, otherwise JSON. */
export function readDocument(upload: Upload, type: string, planKey: PlanKey, reading: Reading): Draft {
  const { format, per } = reading.options;
  if (!format)
    return readJson(upload.name, jsonText(upload, type, reading), planKey, reading.limits, reading.takesComparison);
  const draft = readBenchmark(upload.name, decodeText(upload, reading), format, reading);
  if (per && 'per' in draft.instance.costs && per !== draft.instance.costs.per) {
    const message = `Costs were read per ${per} as asked, though the ${format} format has them per ${draft.instance.costs.per}.`;
    reading.warnings.push({ code: 'per-overridden', message });
  }
  return draft;
}

export function partNames(planKey: PlanKey): string[] {
  return [...TABLE_PARTS, 'instance', planKey, ...(planKey === 'baseline' ? ['scenarios'] : [])];
}

export async function readUpload(parts: readonly Part[], planKey: PlanKey, reading: Reading): Promise<Draft> {
  const known = partNames(planKey);
  const files: Partial<Record<string, Upload>> = {};
  for (const part of parts) {
    if (!known.includes(part.field)) throw refusal(422, inFile(part.name), unknownName('part', part.field, known));
    if (files[part.field]) throw refusal(422, inFile(part.name), `The part "${part.field}" is given twice.`);
    files[part.field] = gunzipIfPacked(part, reading);
  }

  const { instance, facilities, customers, costs, distances, [planKey]: plan } = files;
  let draft: Draft & Partial<TableDraft>;
  if (instance) {
    if (TABLE_PARTS.some((part) => files[part]))
      throw new ApiError(422, 'Send the part "instance" or tables, not both.');
    draft = readDocument(instance, '', planKey, reading);
  } else if (reading.options.format) {
    throw refusal(422, inQuery('format'), 'Send benchmark text as the body, or as the part "instance".');
  } else if (costs && greenfieldOf(reading.options)) {
    throw refusal(422, inFile(costs.name), GREENFIELD_NEEDS);
  } else if (distances && greenfieldOf(reading.options)) {
    throw refusal(422, inFile(distances.name), GREENFIELD_IS_STRAIGHT);
  } else if (costs || distances || (customers && (facilities || greenfieldOf(reading.options)))) {
    draft = await readTables(files, reading);
  } else {
    const missing = customers ? 'facilities' : 'customers';
    const hint = customers ? ' To start from customers alone, set greenfield=true.' : '';
    throw refusal(
      422,
      { pointer: missing },
      `The part "${missing}" is missing.${hint} With curl: -F ${missing}=@FILE.`,
    );
  }
  const solution = plan ? await readPlan(plan, planKey, draft, reading) : draft.solution;
  checkMeasures(reading);
  const scenarios = files.scenarios
    ? readJsonScenarios(files.scenarios.name, decodeText(files.scenarios, reading), reading.limits)
    : draft.scenarios;
  const { locate, settings, counts, isComparison } = draft;
  return { instance: draft.instance, locate, settings, solution, counts, scenarios, isComparison };
}

async function readPlan(
  upload: Upload,
  planKey: PlanKey,
  { instance, sideOf = () => undefined }: Draft & Partial<TableDraft>,
  reading: Reading,
): Promise<DraftSolution> {
  const start = Buffer.from(upload.bytes.subarray(0, 256).filter((byte) => byte > 0 && byte < 0x80)).toString();
  if (LOOKS_LIKE_JSON.test(start)) return readJsonSolution(upload.name, decodeText(upload, reading), reading.limits);
  return readPlanTable(upload, planKey, listGreenfield(withScalars(instance, reading.options)), sideOf, reading);
}

/** Refuses a parameter about a table that was not sent. */
export function checkTableOptions(options: FileOptions, parts: readonly string[]): void {
  const hasLanes = parts.includes('costs') || parts.includes('distances');
  for (const name of Object.keys(options)) {
    const [part, field] =
      name === 'repeatedCustomers'
        ? ['customers']
        : name === 'facilities.group' && options[name] !== NONE
          ? ['groups']
          : name.split('.');
    if (part === name) continue;
    // The margins of a matrix can stand for a table of places.
    const isInMatrix = field && field !== 'sheet' && hasLanes && /^(facilities|customers)$/.test(part);
    if (parts.includes(part) || isInMatrix) continue;
    throw refusal(422, inQuery(name), `Does not apply, since no table was sent as the part "${part}".`);
  }
}
