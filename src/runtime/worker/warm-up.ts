// Solves that a new worker runs for itself. V8 compiles the search meanwhile, which a real request then need not wait for.
import type { ApiInstance, GenerateRequest } from '../../contract/api.js';
import { generateInstance } from '../../input/generate.js';
import { now } from '../clock.js';
import { DEFAULT_LIMITS } from '../limits.js';
import type { TaskOrder } from '../messages.js';
import { Signals } from '../signals.js';

interface Rehearsal {
  /** Of the time. */
  readonly share: number;
  instance(): ApiInstance;
  /** A low limit has the lanes measured on demand, as those of a large instance are. */
  readonly maxLanes?: number;
}

const TOWNS = { kind: 'clustered', demand: 'heavy-tailed' } as const;

const made = (facilities: number, customers: number, capacityRatio: number, more?: Partial<GenerateRequest>) =>
  generateInstance({ facilities, customers, capacityRatio, ...more });

/** Between them they run the loops that most searches spend their time in. */
const REHEARSALS: readonly Rehearsal[] = [
  { share: 0.13, instance: () => made(20, 90, 1.5) },
  { share: 0.13, instance: () => made(100, 300, 8, TOWNS), maxLanes: 20_000 },
  { share: 0.09, instance: medians },
  { share: 0.13, instance: () => made(60, 400, 4, { sourcing: 'multi' }) },
  { share: 0.17, instance: () => made(60, 1800, 8, TOWNS) },
  { share: 0.35, instance: () => made(60, 300, 4) },
];

/** A tiny solve, and then the common shapes for up to `seconds`. An order's time runs from when it is taken. */
export function* warmUpOrders(seconds: number): Generator<TaskOrder> {
  yield orderFor(tiny(), { timeLimitSeconds: 0.2 });
  if (seconds === 0) return;
  for (const { share, instance, maxLanes } of REHEARSALS) {
    yield orderFor(instance(), { timeLimitSeconds: share * seconds, gapTolerance: 0 }, maxLanes);
  }
}

function tiny(): ApiInstance {
  const facilities = Array.from({ length: 6 }, (_, i) => ({ capacity: 30 + 3 * i, fixedCost: 90 + ((i * 17) % 40) }));
  const customers = Array.from({ length: 18 }, (_, j) => ({ demand: 3 + ((j * 5) % 11) }));
  const values = facilities.map((_, i) => customers.map((_, j) => 1 + ((7 * i + 3 * j + i * j) % 13)));
  return { facilities, customers, costs: { type: 'matrix', per: 'unit', values } };
}

function medians(): ApiInstance {
  const instance = made(200, 400, 10, TOWNS);
  return { ...instance, facilities: instance.facilities?.map(({ x, y }) => ({ x, y })), maxOpen: 15 };
}

function orderFor(instance: ApiInstance, settings: object, maxLanes = DEFAULT_LIMITS.maxLanes): TaskOrder {
  const body = new TextEncoder().encode(JSON.stringify({ instance, settings }));
  return {
    type: 'task',
    task: { kind: 'solve', raw: { body, contentType: 'application/json', query: '' } },
    limits: { ...DEFAULT_LIMITS, maxLanes },
    signals: new Signals().buffer,
    queueSeconds: 0,
    startedAt: now(),
  };
}
