import { appendFileSync, existsSync, readFileSync, truncateSync } from 'node:fs';
import {
  type Experiment,
  ExperimentError,
  type ExperimentInstance,
  type Run,
  settingChanges,
  trialKey,
} from './experiment.js';
import { formatLine, isTorn, parseLine, type ResultsLine } from './results-line.js';

/** An experiment on disk, as JSON Lines. Opening it changes nothing; a torn last line goes at the first append. */
export class ResultsFile {
  /** The last line about an instance holds. */
  private readonly instances = new Map<string, ExperimentInstance>();
  /** The first line about a trial holds, so that files can be joined with `cat`. */
  private readonly runs = new Map<string, Run>();
  private readonly instancesRun = new Set<string>();
  private tornAt: number | null = null;
  private lacksNewline = false;

  constructor(readonly path: string) {
    if (existsSync(path)) this.load(readFileSync(path));
  }

  /** Leaves out the instances that have no run. */
  get experiment(): Experiment {
    const instances = new Map([...this.instances].filter(([name]) => this.instancesRun.has(name)));
    return { instances, runs: [...this.runs.values()] };
  }

  /** Undefined until the instance has a run. */
  instance(name: string): ExperimentInstance | undefined {
    return this.instancesRun.has(name) ? this.instances.get(name) : undefined;
  }

  /** Writes nothing if the file already says the same. */
  describe({ name, set, digest, reference }: ExperimentInstance): void {
    const known = this.instances.get(name);
    if (known?.set === set && known.digest === digest && known.reference === reference) return;
    this.append({ type: 'instance', name, set, digest, reference });
  }

  /** The run is on the disk when this returns. */
  add(run: Run): void {
    this.append({ type: 'run', ...run });
  }

  private append(line: ResultsLine): void {
    this.take(line, this.path);
    if (this.tornAt !== null) truncateSync(this.path, this.tornAt);
    appendFileSync(this.path, (this.lacksNewline ? '\n' : '') + formatLine(line), { flush: true });
    this.tornAt = null;
    this.lacksNewline = false;
  }

  private load(bytes: Buffer): void {
    const lines = new TextDecoder().decode(bytes).split('\n');
    const last = lines[lines.length - 1];
    if (last !== '' && isTorn(last)) {
      lines.pop();
      this.tornAt = bytes.lastIndexOf('\n') + 1;
    } else {
      this.lacksNewline = last !== '';
    }
    lines.forEach((source, index) => {
      const place = `${this.path}, line ${index + 1}`;
      if (source.trim() !== '') this.take(parseLine(source, place), place);
    });
  }

  private take(line: ResultsLine, place: string): void {
    if (line.type === 'instance') {
      if (this.instancesRun.has(line.name) && this.instances.get(line.name)?.digest !== line.digest) {
        throw new ExperimentError(`${place}: the instance "${line.name}" is not the one that earlier runs solved`);
      }
      this.instances.set(line.name, line);
      return;
    }
    if (!this.instances.has(line.instance)) {
      throw new ExperimentError(`${place}: no earlier line describes the instance "${line.instance}"`);
    }
    const [first = line] = this.runs.values();
    const changes = settingChanges(first.settings, line.settings);
    if (changes) throw new ExperimentError(`${place}: this run has other settings than the first: ${changes}`);
    this.instancesRun.add(line.instance);
    if (!this.runs.has(trialKey(line))) this.runs.set(trialKey(line), line);
  }
}
