import { Ajv } from 'ajv';
import { ExperimentError, type ExperimentInstance, type Run } from './experiment.js';

/** Version 1 had no `subproblemSolver`, so its readers would take the runs of two solvers for repeats of one. */
const VERSION = 2;

export type ResultsLine = ({ readonly type: 'instance' } & ExperimentInstance) | ({ readonly type: 'run' } & Run);

const text = { type: 'string' };
const number = { type: 'number' };
const numberOrNull = { type: 'number', nullable: true };
/** Further fields are allowed, so that a later release can add some without a new version. */
const record = (required: object, optional: object = {}) => ({
  type: 'object',
  properties: { ...required, ...optional },
  required: Object.keys(required),
});
const listOf = (items: object) => ({ type: 'array', items });

const isLine = new Ajv({ discriminator: true }).compile<ResultsLine>({
  type: 'object',
  discriminator: { propertyName: 'type' },
  oneOf: [
    record({ type: { const: 'instance' }, name: text, set: text, digest: text, reference: numberOrNull }),
    record(
      {
        type: { const: 'run' },
        instance: text,
        algorithm: text,
        alpha: { ...numberOrNull, minimum: 0, exclusiveMaximum: 1 },
        subproblemSolver: { ...text, nullable: true },
        seed: number,
        settings: { type: 'object', additionalProperties: number },
        status: { enum: ['optimal', 'feasible', 'infeasible', 'unknown'] },
        stopReason: text,
        objective: numberOrNull,
        lowerBound: numberOrNull,
        stats: record(
          {
            seconds: number,
            secondsToBest: numberOrNull,
            iterations: number,
            subproblems: number,
            subproblemsProven: number,
            repairs: number,
            restarts: number,
            glpkCalls: number,
            glpkTimeouts: number,
          },
          { glpkImprovements: number },
        ),
      },
      {
        warnings: listOf(text),
        origin: record({
          machine: { ...record({ cpu: text, cores: number, platform: text, node: text }), nullable: true },
          serviceVersion: { ...text, nullable: true },
          runsAtATime: number,
        }),
        curve: listOf({ ...listOf(number), minItems: 2, maxItems: 2 }),
      },
    ),
  ],
});

export function formatLine(line: ResultsLine): string {
  return `${JSON.stringify({ version: VERSION, ...line })}\n`;
}

/** Whether this is what a kill or a power cut leaves of a line: its start, perhaps padded with NUL. */
export function isTorn(source: string): boolean {
  const written = source.replaceAll('\0', '');
  const start = '{"version":';
  return parseJson(source) === undefined && written.startsWith(start.slice(0, written.length));
}

/** `place` names the file and line in an error. */
export function parseLine(source: string, place: string): ResultsLine {
  const line = parseJson(source);
  if (typeof line !== 'object' || line === null || !('version' in line)) {
    throw new ExperimentError(`${place}: this is not a line of a results file`);
  }
  if (line.version !== 1 && line.version !== VERSION) {
    throw new ExperimentError(
      `${place}: it has version ${JSON.stringify(line.version)}; this cflp reads versions 1 and ${VERSION}`,
    );
  }
  if (line.version === 1 && 'alpha' in line) {
    Object.assign(line, { subproblemSolver: line.alpha === null ? null : 'hybrid' });
  }
  if (isLine(line)) return line;
  const [fault] = isLine.errors ?? [];
  throw new ExperimentError(`${place}: ${fault.instancePath || 'the line'} ${fault.message}`);
}

function parseJson(source: string): unknown {
  try {
    return JSON.parse(source);
  } catch {
    return undefined;
  }
}
