// From the bytes of a request to a checked instance. Every refusal is an ApiError.

import type { ConvertResponse, GenerateRequest } from '../contract/api.js';
import { ApiError, Faults, inFile, refusal } from '../contract/error.js';
import { checkPlaceCounts, type Limits, tooManyBytes } from '../contract/limits.js';
import type { EvaluateRequest, RawRequest, SolveRequest } from '../contract/request.js';
import { validate } from '../contract/schema.js';
import { unknownId } from '../contract/suggest.js';
import { quoteSome } from '../contract/wording.js';
import { toApiInstance } from './api-instance.js';
import { checkTableOptions, jsonText, mediaType, partNames, readDocument, readUpload } from './body.js';
import { buildInstance } from './build-instance.js';
import { decode, gunzipIfPacked } from './decompress.js';
import { doubtfulDistances, doubtfulPlaces, doubtfulSettings } from './doubtful.js';
import type { Draft, Reading } from './draft.js';
import { toPlan } from './given-plan.js';
import { doubtfulGreenfield, withGreenfield } from './greenfield.js';
import { parseJson } from './json/parse.js';
import { inJson } from './json/pointer.js';
import type { PlanKey } from './json/read.js';
import { readParts } from './multipart.js';
import { inQuery, readQuery, withQuery, withScalars } from './query.js';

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
  const { instance } = request;
  const faults = new Faults();
  const given = toPlan(draft.solution, instance, (kind, id, place, known) =>
    faults.add(place, unknownId(kind, id, known)),
  );
  faults.throwIfAny();
  return { ...request, ...given, maxTimeLimitSeconds: limits.maxTimeLimitSeconds };
}

export async function readConvertRequest(raw: RawRequest, limits: Limits): Promise<ConvertResponse> {
  const { draft, request } = await read(raw, 'initialSolution', limits);
  return {
    instance: toApiInstance(draft.instance, request.instance),
    ...(Object.keys(request.settings).length > 0 && { settings: request.settings }),
    ...(draft.solution && { initialSolution: draft.solution.value }),
    warnings: request.warnings,
  };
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

async function read(
  raw: RawRequest,
  planKey: PlanKey,
  limits: Limits,
): Promise<{ draft: Draft; request: SolveRequest }> {
  const { body, reading } = unpack(raw, limits);
  const type = mediaType(raw.contentType);
  const parts = type === 'multipart/form-data' ? await readParts(body.bytes, raw.contentType ?? '') : undefined;
  const files = parts?.filter(({ isFile, field }) => isFile || partNames(planKey).includes(field));
  const fields = (parts ?? [])
    .filter((part) => !files?.includes(part))
    .map(({ field, bytes }): [string, string] => [field, Buffer.from(bytes).toString()]);

  const query = readQuery([...new URLSearchParams(raw.query), ...fields]);
  const { options } = query;
  if (options.capacity !== undefined && !options.format) {
    throw refusal(422, inQuery('capacity'), 'Applies only to benchmark text: set format too.');
  }
  reading.options = options;
  reading.parts = files?.map(({ field }) => field) ?? [];
  checkTableOptions(options, reading.parts);
  const given = files ? await readUpload(files, planKey, reading) : readDocument(body, type, planKey, reading);

  const draft = { ...given, instance: withScalars(given.instance, options), locate: withQuery(given.locate, options) };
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
