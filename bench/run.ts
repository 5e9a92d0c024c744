import { measurePeer, measureService } from './measure.js';
import { isInstalled } from './peers/run.js';
import type { Published } from './references.js';
import type { Measurement, Result, RunSettings } from './result.js';
import { type Server, withServer } from './server.js';
import type { BenchSet } from './set.js';
import type { Sources, Subject } from './subjects.js';

export interface RunOptions extends Omit<Sources, 'server'> {
  readonly references: readonly Published[];
  readonly seeds?: readonly number[];
  /** Tried on `suite/set/row`. */
  readonly filter?: RegExp;
  readonly overrides: Partial<RunSettings>;
  readonly peerLimit?: number;
  readonly jobs: number;
  /** A changed copy of the package to measure, and its name in the report. */
  readonly variant?: { readonly folder: string; readonly name: string };
  readonly onResult: (result: Result) => void;
}

interface Row {
  readonly name: string;
  readonly subject: Subject;
  readonly settings: RunSettings;
}

export async function runSet(suite: string, set: BenchSet, options: RunOptions): Promise<void> {
  const { peer } = set;
  const all = set.cases(options.references, options.seeds);
  const cases = all.filter(({ name }) => options.filter?.test(`${suite}/${set.name}/${name}`) ?? true);
  if (cases.length === 0) return;
  if (peer && !isInstalled(peer)) return console.error(`${peer} is not installed, so it is left out`);

  const overrides = peer ? { timeLimitSeconds: options.peerLimit ?? set.settings.timeLimitSeconds } : options.overrides;
  const standard: Record<string, unknown> = { threads: 1, algorithm: 'auto', ...set.settings };
  const changed = Object.entries(overrides)
    .filter(([name, value]) => name !== 'seed' && value !== standard[name])
    .map(([name, value]) => `${name} ${value}`)
    .concat(options.variant?.name ?? [])
    .join(', ');

  // Everything is loaded first, so that no loading delays the clock of another job.
  const rows: Row[] = [];
  const loadRows = async (server: Server) => {
    for (const { name, load, settings } of cases) {
      const subject = await load({ ...options, server });
      if (subject) rows.push({ name, subject, settings: { ...set.settings, ...settings, ...overrides } });
    }
  };
  await withServer(1, loadRows, { timed: false });
  if (rows.length === 0) return;

  const queue = [...rows];
  const drain = async (measure: (row: Row) => Promise<Measurement>) => {
    for (let row = queue.shift(); row; row = queue.shift()) {
      const { name, settings, subject } = row;
      const labels = {
        suite,
        set: set.name,
        name,
        setSize: all.length - (cases.length - rows.length),
        settings,
        changed,
        reference: subject.reference,
      };
      options.onResult({ ...labels, ...(await measure(row)) });
    }
  };

  const threads = rows[0].settings.threads ?? 1;
  const onServer = <T>(warmUps: readonly Row[], use: (server: Server) => Promise<T>) =>
    withServer(
      threads,
      async (server) => {
        for (const { subject, settings } of set.warm ? warmUps : []) await measureService(server, subject, settings);
        return use(server);
      },
      { folder: options.variant?.folder },
    );
  const job = () => {
    if (peer) return drain(({ subject, settings }) => measurePeer(peer, subject, settings.timeLimitSeconds));
    if (set.apart)
      return drain((row) => onServer([row], (server) => measureService(server, row.subject, row.settings)));
    return onServer(rows, (server) => drain(({ subject, settings }) => measureService(server, subject, settings)));
  };
  const jobs = Math.min(rows.length, Math.max(1, Math.floor(options.jobs / threads)));
  await Promise.all(Array.from({ length: jobs }, job));
}
