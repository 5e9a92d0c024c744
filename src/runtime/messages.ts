// What the main thread and a worker say to each other.
import type { MessagePort } from 'node:worker_threads';
import type { Problem } from '../contract/api.js';
import type { Limits } from '../contract/limits.js';
import type { Standing } from '../search/compare/standings.js';
import type { Settings, TraceEntry } from '../search/types.js';
import type { Checkpoint, PricedPlan } from './checkpoint.js';
import type { Footprint } from './footprint.js';
import type { Answer, CompareLine, Task } from './task.js';

export interface TaskOrder {
  readonly type: 'task';
  readonly task: Task;
  readonly limits: Limits;
  readonly signals: SharedArrayBuffer;
  readonly queueSeconds: number;
  /** When the time limit began to count, by `now()`. */
  readonly startedAt: number;
}

/** Join another worker's search; its `Briefing` comes through the port. */
export interface HelpOrder {
  readonly type: 'help';
  readonly port: MessagePort;
  readonly signals: SharedArrayBuffer;
  readonly startedAt: number;
}

/** The reply to `recruit`: a port to each helper, maybe none. */
export interface Grant {
  readonly type: 'grant';
  readonly ports: MessagePort[];
}

/** The reply to `reserve`. */
export interface Reservation {
  readonly type: 'reservation';
  readonly refusal?: Problem;
}

export type Order = TaskOrder | HelpOrder | Grant | Reservation;

/** A solve request has been read, and is valid. */
export interface Accepted {
  readonly type: 'accepted';
  /** Serialised, and without its lanes; the main thread opens it only to stand in. */
  readonly request: Uint8Array;
  /** The defaults that depend on the lanes are provisional until a `settings` report. */
  readonly settings: Settings;
  readonly streamPlans: boolean;
}

/** A comparison has been read, and is valid. */
export interface Comparing {
  readonly type: 'comparing';
  /** As in `Accepted`. */
  readonly request: Uint8Array;
  readonly timeLimitSeconds: number;
}

/** A scenario's position and its standing, whose plan is left out while it has not changed. */
export type StandingNews<Best> = readonly [number, Partial<Standing<Best>>];

export type Report =
  | { readonly type: 'warm' }
  | { readonly type: 'reserve'; readonly footprint: Footprint }
  | Accepted
  | Comparing
  /** Serialised. */
  | { readonly type: 'baseline'; readonly baseline: Uint8Array }
  | { readonly type: 'standings'; readonly news: StandingNews<PricedPlan>[] }
  | ({ readonly type: 'line' } & CompareLine)
  /** The search has ended, and a long answer is being written, which a stand-in could do no faster. */
  | { readonly type: 'writing' }
  | { readonly type: 'settings'; readonly settings: Settings }
  | { readonly type: 'evaluating'; readonly timeLimitSeconds: number }
  | { readonly type: 'recruit'; readonly helpers: number }
  | { readonly type: 'checkpoint'; readonly checkpoint: Checkpoint; readonly entries: TraceEntry[] }
  | { readonly type: 'progress'; readonly entries: TraceEntry[] }
  | { readonly type: 'plan'; readonly line: Uint8Array; readonly objective: number }
  | { readonly type: 'answer'; readonly answer: Answer }
  | { readonly type: 'refusal'; readonly problem: Problem }
  /** `bloated`: the thread holds so much memory that it should be replaced. */
  | { readonly type: 'idle'; readonly bloated: boolean };

export type Send = (report: Report, transfer?: Uint8Array) => void;
