// A study: the planner's files, what is assumed about them, and the plans found. It is plain data, and is never changed
// in place, so that views and the storage can compare its parts by identity.
import type {
  ApiInstance,
  ApiSettings,
  ConvertResponse,
  Counts,
  Facility,
  GivenSolution,
  Greenfield,
  Per,
  SolveResponse,
} from '../../contract/api.js';
import type { Role } from './roles.js';

export interface StudyFile {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** A file, or one sheet of it, and what it holds. */
export interface TableChoice {
  file: string;
  sheet?: string;
  role: Role;
}

export interface Data {
  files: StudyFile[];
  tables: TableChoice[];
  /** Query parameters that say what the files mean. */
  meanings: Record<string, string>;
  /** The key in `sources` of these files as read. Null until they are, so that nothing else is solved in their place. */
  source: string | null;
}

export type Status = NonNullable<Facility['status']>;

/** The fields of a site or plant that differ from its file. A capacity of null is unlimited. */
export interface Edit extends Pick<Facility, 'status' | 'fixedCost' | 'unitCost' | 'minLoad' | 'sizes'> {
  id: string;
  capacity?: number | null;
}

export interface Assumptions
  extends Pick<
    ApiInstance,
    'sourcing' | 'minOpen' | 'maxOpen' | 'unservedPenalty' | 'budget' | 'distanceUnit' | 'detour'
  > {
  rate?: number;
  per?: Per;
  inboundRate?: number;
  maxDistance?: number;
  /** In per cent. */
  demandChange?: number;
  /** A row may be unfinished while it is typed. */
  serviceLevels: { within?: number; percent?: number }[];
  greenfield?: Greenfield;
  added: (Facility & { id: string })[];
  sites: Edit[];
  plants: Edit[];
}

/** All that decides which plan is best. */
export interface Basis {
  source: string;
  assumptions: Assumptions;
}

type Figures = 'status' | 'objective' | 'lowerBound' | 'gap' | 'solution' | 'reasons';

/** A solve's response, or as much of one as was known when it was stopped. */
export type Answer = Pick<SolveResponse, Figures> & Partial<SolveResponse>;

export interface Result extends Basis {
  answer: Answer;
  /** For a point of the curve: its number of sites, which stands in for `minOpen` and `maxOpen`. */
  count?: number;
  /** For a scenario. */
  name?: string;
}

export interface Curve extends Basis {
  counts: Counts;
  points: Result[];
}

export interface Study {
  title: string;
  /** An example gives way to the planner's own files. */
  example?: { credit?: string };
  data: Data;
  /** Every version of the data that a result was made from. */
  sources: Record<string, ConvertResponse>;
  assumptions: Assumptions;
  search: Pick<ApiSettings, 'algorithm' | 'timeLimitSeconds' | 'alpha'>;
  /** The distance for "demand within". */
  band?: number;
  today: GivenSolution | null;
  /** The plan on show, and the one before the last solve. */
  result: Result | null;
  previous: Result | null;
  curve: Curve | null;
  scenarios: Result[];
}

export const NO_ASSUMPTIONS: Assumptions = { serviceLevels: [], added: [], sites: [], plants: [] };

export const EMPTY: Study = {
  title: '',
  data: { files: [], tables: [], meanings: {}, source: null },
  sources: {},
  assumptions: NO_ASSUMPTIONS,
  search: { timeLimitSeconds: 10 },
  today: null,
  result: null,
  previous: null,
  curve: null,
  scenarios: [],
};

export function sourcesUsed({ data, result, previous, curve, scenarios }: Study): Set<string> {
  const users = [data, result, previous, curve, ...(curve?.points ?? []), ...scenarios];
  return new Set(users.flatMap((user) => user?.source ?? []));
}

/** Equal for values that differ only in the order of their keys, or in keys with no value. */
export function canonical(value: unknown): string {
  const isRecord = (part: unknown): part is object => typeof part === 'object' && part !== null && !Array.isArray(part);
  return JSON.stringify(value, (_, part) =>
    isRecord(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part,
  );
}

/** With `anyCount`, the bounds on the number of sites may differ. */
export function isSameBasis(a: Basis, b: Basis, anyCount = false): boolean {
  const [first, second] = [a, b].map(({ assumptions }) =>
    canonical(anyCount ? { ...assumptions, minOpen: 0, maxOpen: 0 } : assumptions),
  );
  return a.source === b.source && first === second;
}
