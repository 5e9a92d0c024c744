// The shape of a stored study, as far as the page relies on it. The service checks the rest when it is sent.
import * as v from 'valibot';
import { failure } from '../api/failure.js';
import { ROLES } from './roles.js';
import { type Study, sourcesUsed } from './study.js';

export const FORMAT = 'cflp-study';
export const VERSION = 1;

const { array, nullable, number, optional, string, looseObject: object } = v;
const fields = <Schema>(names: string, schema: Schema) =>
  Object.fromEntries(names.split(' ').map((name) => [name, schema]));
const numbers = (names: string) => fields(names, number());
const maybeNumbers = (names: string) => fields(names, optional(number()));

const COSTS = maybeNumbers('capacity fixedCost unitCost minLoad');
const SIZES = { sizes: optional(array(object({ id: v.union([string(), number()]), ...COSTS }))) };
const STATUS = { status: optional(v.picklist(['candidate', 'open', 'closed'])) };
const PLACE = { id: string(), name: optional(string()), ...maybeNumbers('lat lon x y') };
const Site = object({ ...PLACE, ...COSTS, ...SIZES, ...STATUS });
const Edit = object({ id: string(), ...COSTS, capacity: v.nullish(number()), ...SIZES, ...STATUS });
const Note = object({
  code: string(),
  message: string(),
  ...fields('facilities customers plants', optional(array(string()))),
});
const Loaded = object({ id: string(), size: optional(string()), load: number(), utilization: nullable(number()) });

const Source = object({
  instance: object({
    facilities: array(Site),
    customers: array(object({ ...PLACE, demand: number() })),
    plants: optional(array(Site)),
    costs: object({ type: string() }),
    groups: optional(array(object({ facilities: array(v.unknown()) }))),
  }),
  warnings: array(Note),
});

const Assumptions = object({
  ...maybeNumbers('minOpen maxOpen unservedPenalty budget detour rate inboundRate maxDistance demandChange'),
  ...fields('sourcing distanceUnit per', optional(string())),
  serviceLevels: array(object(maybeNumbers('within percent'))),
  greenfield: optional(object({ ...COSTS, ...SIZES })),
  added: array(Site),
  sites: array(Edit),
  plants: array(Edit),
});

const Solution = object({
  cost: object({ ...numbers('fixed transport handling unserved'), ...maybeNumbers('plants inbound') }),
  facilities: array(Loaded),
  assignments: array(object({ customer: string(), facility: string(), ...numbers('amount cost') })),
  unserved: array(object({ customer: string(), amount: number() })),
  plants: optional(array(Loaded)),
  inbound: optional(array(object({ plant: string(), facility: string(), ...numbers('amount cost') }))),
  service: optional(object(numbers('meanDistance maxDistance'))),
});

const BASIS = { source: string(), assumptions: Assumptions };
const Result = object({
  ...BASIS,
  name: optional(string()),
  count: optional(number()),
  answer: object({
    status: v.picklist(['optimal', 'feasible', 'infeasible', 'unknown']),
    ...fields('objective lowerBound gap', nullable(number())),
    solution: nullable(Solution),
    reasons: array(Note),
    warnings: optional(array(Note)),
    trace: optional(array(object({ seconds: number() }))),
    stats: optional(object({ seconds: number() })),
  }),
});

const Shape = object({
  title: string(),
  example: optional(object({ credit: optional(string()) })),
  data: object({
    files: array(object({ name: string(), bytes: v.instance(Uint8Array) })),
    tables: array(object({ file: string(), sheet: optional(string()), role: v.picklist(Object.keys(ROLES)) })),
    meanings: v.record(string(), string()),
    source: nullable(string()),
  }),
  sources: v.record(string(), Source),
  assumptions: Assumptions,
  search: object({ algorithm: optional(string()), ...maybeNumbers('timeLimitSeconds alpha') }),
  band: optional(number()),
  today: nullable(
    v.union([array(v.unknown()), object(fields('facilities assignments inbound', optional(array(v.unknown()))))]),
  ),
  result: nullable(Result),
  previous: nullable(Result),
  curve: nullable(object({ ...BASIS, counts: object(numbers('from to')), points: array(Result) })),
  scenarios: array(Result),
});

export const refuse = (detail: string) => failure('The study cannot be opened', detail);

/** `name` says where the study is from, in messages. */
export function checkVersion(name: string, version: unknown): void {
  if (typeof version === 'number' && version > VERSION) {
    throw refuse(
      `${name} is a study of version ${version}, and this page reads up to version ${VERSION}. Open it on a newer release of the service.`,
    );
  }
  if (version !== VERSION) throw refuse(`${name} is damaged: it has no valid version.`);
}

export function toStudy(name: string, value: unknown): Study {
  const [issue] = v.safeParse(Shape, value, { abortEarly: true }).issues ?? [];
  if (issue) throw refuse(`${name} is damaged: ${v.getDotPath(issue) ?? 'its content'} is missing or not as expected.`);
  const study = value as Study;
  const { files, tables } = study.data;
  const lacksSource = [...sourcesUsed(study)].some((key) => !Object.hasOwn(study.sources, key));
  if (lacksSource || tables.some(({ file }) => !files.some((each) => each.name === file))) {
    throw refuse(`${name} is damaged: it refers to data that it does not hold.`);
  }
  return study;
}
