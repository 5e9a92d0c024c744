// From the bytes of a request to a checked instance. Every refusal is an ApiError.

import type { ConvertResponse, GenerateRequest, PreviewResponse } from '../contract/api.js';
import { ApiError, Faults, inFile, refusal } from '../contract/error.js';
import { checkPlaceCounts, type Limits, tooManyBytes } from '../contract/limits.js';
import type { CompareRequest, EvaluateRequest, GivenPlan, RawRequest, SolveRequest } from '../contract/request.js';
import { PARAMETERS, validate } from '../contract/schema.js';
import { unknownId } from '../contract/suggest.js';
import { quoteSome } from '../contract/wording.js';
import type { Instance } from '../model/instance.js';
import { toApiInstance } from './api-instance.js';
import { checkTableOptions, jsonText, mediaType, partNames, readDocument, readUpload } from './body.js';
import { buildInstance } from './build-instance.js';
import { decode, gunzipIfPacked } from './decompress.js';
import { doubtfulDistances, doubtfulPlaces, doubtfulSettings } from './doubtful.js';
import type { Draft, DraftSolution, Reading } from './draft.js';
import { toPlan } from './given-plan.js';
import { doubtfulGreenfield, withGreenfield } from './greenfield.js';
import { parseJson } from './json/parse.js';
import { inJson } from './json/pointer.js';
import type { PlanKey } from './json/read.js';
import { type Part, readParts } from './multipart.js';
import { PREVIEW_PARTS, previewParts } from './preview.js';
import { inQuery, readCounts, readQuery, withQuery, withScalars } from './query.js';
import { buildStudy } from './study.js';

export async function readSolveRequest(raw: RawRequest, limits: Limits): Promise<SolveRequest> {
  const { draft, request } = await read(raw, 'initialSolution', limits);
  if (!draft.solution) return request;

  const unknown = {
    facility: new Set<string>(),
    customer: new Set<string>(),
    plant: new Set<string>(),
    size: new Set<string>(),
  };
  const { plan } = toPlan(draft.solution, request.instance, (kind, id) => unknown[kind].add(id));
  for (const [kind, ids] of Object.entries(unknown)) {
    if (ids.size === 0) continue;
    const message = `The instance has no ${kind} ${quoteSome([...ids])}, so that part of initialSolution was dropped.`;
    request.warnings.push({ code: 'initial-solution-changed', message });
  }
  return { ...request, initialPlan: plan };
}

export async function readEvaluateRequest(raw: RawRequest, limits: Limits): Promise<EvaluateRequest> {
  const { draft, request } = await read(raw, 'solution', limits);
  if (!draft.solution) {
    const detail = 'The solution is missing. Send JSON with "instance" and "solution", or upload a part "solution".';
    throw refusal(422, { pointer: '/solution' }, detail);
  }
  return {
    ...request,
    ...toKnownPlan(draft.solution, request.instance),
    maxTimeLimitSeconds: limits.maxTimeLimitSeconds,
  };
}

export async function readCompareRequest(raw: RawRequest, limits: Limits): Promise<CompareRequest> {
  const { draft, listed, request } = await read(raw, 'baseline', limits);
  const baseline = draft.solution && toKnownPlan(draft.solution, request.instance);
  if (request.settings.referenceObjective !== undefined) {
    request.warnings.push({ code: 'unused-setting', message: 'referenceObjective has no effect on a comparison.' });
  }
  return { ...request, baseline, study: buildStudy(listed, request.instance, limits, request.warnings) };
}

/** Refuses a plan that names anything that the instance does not have. */
function toKnownPlan(solution: DraftSolution, instance: Instance): GivenPlan {
  const faults = new Faults();
  const given = toPlan(solution, instance, (kind, id, place, known) => faults.add(place, unknownId(kind, id, known)));
  faults.throwIfAny();
  return given;
}

export async function readConvertRequest(raw: RawRequest, limits: Limits): Promise<ConvertResponse> {
  const { draft, listed, request } = await read(raw, 'initialSolution', limits, true);
  const { solution, counts, scenarios, isComparison } = draft;
  if (isComparison) buildStudy(listed, request.instance, limits, request.warnings);
  return {
    instance: toApiInstance(draft.instance, request.instance),
    ...(Object.keys(request.settings).length > 0 && { settings: request.settings }),
    ...(solution && { [isComparison ? 'baseline' : 'initialSolution']: solution.value }),
    ...(counts && { counts: counts.value }),
    ...(scenarios && { scenarios: scenarios.value }),
    warnings: request.warnings,
  };
}

export async function readPreviewRequest(raw: RawRequest, limits: Limits): Promise<PreviewResponse> {
  const { body, reading } = unpack(raw, limits);
  const { files, fields } = await readForm(raw, body.bytes, PREVIEW_PARTS);
  if (!files) throw new ApiError(415, 'Send tables as multipart parts. With curl: -F customers=@FILE.');
  reading.options = readQuery([...new URLSearchParams(raw.query), ...fields], PARAMETERS).options;
  reading.parts = files.map(({ field }) => field);
  checkTableOptions(reading.options, reading.parts);
  return previewParts(files, reading);
}

export async function readGenerateRequest(raw: RawRequest, limits: Limits): Promise<GenerateRequest> {
  for (const name of new URLSearchParams(raw.query).keys()) {
    throw refusal(422, inQuery(name), 'This route takes no query parameters. Send its options as JSON.');
  }
  const { body, reading } = unpack(raw, limits);
  const value = parseJson('', jsonText(body, mediaType(raw.contentType), reading), limits);
  const options = validate('GenerateRequest', value, inJson(''));
  checkPlaceCounts(options.facilities, options.customers, { pointer: '/customers' });
  return options;
}

function unpack(raw: RawRequest, limits: Limits) {
  const reading: Reading = {
    limits,
    options: {},
    warnings: [],
    measures: [],
    spareBytes: limits.maxBodyBytes - raw.body.length,
  };
  if (reading.spareBytes < 0) throw tooManyBytes(inFile(''), limits);
  const decoded = decode({ name: '', bytes: raw.body }, raw.contentEncoding ?? '', reading);
  return { body: gunzipIfPacked(decoded, reading), reading };
}

/** The files of a multipart body, and its other fields, which are parameters. Any other body has no `files`. */
async function readForm(
  { contentType = '' }: RawRequest,
  body: Uint8Array,
  fileParts: readonly string[],
): Promise<{ files?: Part[]; fields: [string, string][] }> {
  if (mediaType(contentType) !== 'multipart/form-data') return { fields: [] };
  const parts = await readParts(body, contentType);
  const files = parts.filter(({ isFile, field }) => isFile || fileParts.includes(field));
  const others = parts.filter((part) => !files.includes(part));
  return { files, fields: others.map(({ field, bytes }) => [field, Buffer.from(bytes).toString()]) };
}

async function read(
  raw: RawRequest,
  planKey: PlanKey,
  limits: Limits,
  takesComparison = false,
): Promise<{ draft: Draft; listed: Draft; request: SolveRequest }> {
  const { body, reading } = unpack(raw, limits);
  const type = mediaType(raw.contentType);
  const { files, fields } = await readForm(raw, body.bytes, partNames(planKey));

  const query = readQuery(
    [...new URLSearchParams(raw.query), ...fields],
    planKey === 'baseline' ? PARAMETERS : undefined,
  );
  const { options } = query;
  if (options.capacity !== undefined && !options.format) {
    throw refusal(422, inQuery('capacity'), 'Applies only to benchmark text: set format too.');
  }
  reading.options = options;
  reading.takesComparison = takesComparison;
  reading.parts = files?.map(({ field }) => field) ?? [];
  checkTableOptions(options, reading.parts);
  const given = files ? await readUpload(files, planKey, reading) : readDocument(body, type, planKey, reading);

  const draft = { ...given, instance: withScalars(given.instance, options), locate: withQuery(given.locate, options) };
  if (query.counts !== undefined) draft.counts = readCounts(query.counts);
  const settings = { ...given.settings, ...query.settings };
  if ((settings.timeLimitSeconds ?? 0) > limits.maxTimeLimitSeconds) {
    const pointer = query.settings.timeLimitSeconds ? '?timeLimitSeconds' : '/settings/timeLimitSeconds';
    const limit = `${limits.maxTimeLimitSeconds} seconds (CFLP_MAX_TIME_LIMIT_SECONDS)`;
    throw new ApiError(422, [{ pointer, detail: `Passes the limit of ${limit}.` }]);
  }

  const listed = withGreenfield(draft);
  const { name, facilities, customers, plants, distanceUnit, detour } = listed.instance;
  const instance = buildInstance(listed, limits, reading.warnings);
  const firstGreenfield = draft.instance.facilities.length;
  reading.warnings.push(
    ...doubtfulGreenfield(instance, firstGreenfield),
    ...doubtfulPlaces(draft.instance),
    ...doubtfulSettings(settings),
    ...doubtfulDistances(draft.instance, instance, settings),
  );
  return {
    draft,
    listed,
    request: {
      instance,
      name,
      places: { facilities, customers, plants, distanceUnit, detour },
      firstGreenfield,
      settings,
      warnings: reading.warnings,
    },
  };
}
