import type { CompareResponse, CompareStreamLine, SolveResponse } from '../contract/api.js';
import type { RawRequest } from '../contract/request.js';
import { readEnvironment } from '../http/config.js';
import { WorkerPool } from '../runtime/pool/pool.js';
import type { Answer } from '../runtime/task.js';
import type { Answers, Backend, CompareControls, SolveControls } from './backend.js';
import { withoutType } from './stream.js';

const NEWLINE = 10;

/** Works on threads of this process, under a server's limits. Idle threads do not keep the process alive. */
export class LocalBackend implements Backend {
  private readonly pool: WorkerPool;

  constructor(workers?: number) {
    const { CFLP_WORKERS, CFLP_MAX_BODY_BYTES, CFLP_MAX_LANES, CFLP_MAX_TIME_LIMIT_SECONDS } = process.env;
    const { config } = readEnvironment({
      CFLP_WORKERS,
      CFLP_MAX_BODY_BYTES,
      CFLP_MAX_LANES,
      CFLP_MAX_TIME_LIMIT_SECONDS,
    });
    this.pool = new WorkerPool({ size: workers ?? config.workers, limits: config });
  }

  async solve(raw: RawRequest, { stop, cancel, onProgress }: SolveControls = {}): Promise<SolveResponse> {
    const task = { kind: 'solve', raw } as const;
    return parse(
      await this.pool.run(task, {
        stop,
        cancel,
        onProgress: (entries) => {
          for (const entry of entries) onProgress?.(entry);
        },
      }),
    );
  }

  async compare(raw: RawRequest, { stop, cancel, onScenario }: CompareControls = {}): Promise<CompareResponse> {
    if (!onScenario) return parse(await this.pool.run({ kind: 'compare', raw }, { stop, cancel }));
    const read = (bytes: Uint8Array) => {
      const line = parse<CompareStreamLine>({ body: bytes });
      if (line.type === 'scenario') onScenario(withoutType(line));
      return line;
    };
    const { body } = await this.pool.run(
      { kind: 'compare', raw, format: 'ndjson' },
      { stop, cancel, onLine: ({ kind, line }) => kind === 'scenario' && read(line) },
    );
    for (let at = 0; ; ) {
      const end = body.indexOf(NEWLINE, at);
      const line = read(body.subarray(at, end));
      if (line.type === 'result') return withoutType(line);
      at = end + 1;
    }
  }

  async call<Kind extends keyof Answers>(kind: Kind, raw: RawRequest): Promise<Answers[Kind]> {
    return parse(await this.pool.run({ kind, raw }));
  }
}

function parse<Response>({ body }: Answer): Response {
  return JSON.parse(new TextDecoder().decode(body));
}
