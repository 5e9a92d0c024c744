// The instances of the benchmark, each as a request for the service and as a problem to judge its answer by.
import { readFileSync } from 'node:fs';
import type { ApiInstance, ConvertResponse, GenerateRequest } from '../src/contract/api.js';
import { fromApi } from './api-problem.js';
import { highsReference } from './peers/optimum.js';
import type { Problem } from './problem.js';
import { createRandom } from './random.js';
import { type Published, readPublished, roundingOf } from './references.js';
import type { Reference, RunSettings } from './result.js';
import { asJson, type Payload, type Server } from './server.js';

export interface Subject {
  readonly problem: Problem;
  readonly reference: Reference | null;
  request(settings: RunSettings): { path: string; payload: Payload };
}

export interface Sources {
  /** Generates and converts; it is not the server that is measured. */
  readonly server: Server;
  readonly data: string;
  readonly cache: string;
  readonly referenceSeconds: number;
}

export interface Case {
  readonly name: string;
  readonly settings?: Partial<RunSettings>;
  load(sources: Sources): Promise<Subject>;
}

/** The published value stays here: the service is sent the file and the settings alone. */
export function published(row: Published): Case {
  return {
    name: `${row.name} ${row.sourcing}`,
    async load({ data }) {
      const { bytes, problem } = readPublished(data, row);
      const objective = row.kind === 'infeasible' ? null : Number(row.objective);
      const fields = { format: row.format, sourcing: row.sourcing, ...(row.capacity && { capacity: row.capacity }) };
      const request = (settings: RunSettings) => {
        const query = new URLSearchParams(fields);
        for (const [name, value] of Object.entries(settings)) query.set(name, String(value));
        return { path: `/v1/solve?${query}`, payload: { body: bytes, contentType: 'application/octet-stream' } };
      };
      return { problem, reference: { objective, rounding: roundingOf(row), kind: row.kind }, request };
    },
  };
}

function fromInstance(instance: ApiInstance): Subject {
  const request = (settings: RunSettings) => ({ path: '/v1/solve', payload: asJson({ instance, settings }) });
  return { problem: fromApi(instance), reference: null, request };
}

export function generated(options: GenerateRequest, change = (instance: ApiInstance) => instance, suffix = ''): Case {
  const { facilities, customers, kind = 'uniform', capacityRatio = 5, demand, seed = 1 } = options;
  return {
    name: [`${facilities}x${customers}`, kind, `r${capacityRatio}`, demand, `s${seed}`, suffix]
      .filter(Boolean)
      .join(' '),
    async load({ server }) {
      const { answer } = await server.post<ApiInstance>(
        '/v1/generate',
        asJson({ kind, capacityRatio, seed, ...options }),
      );
      return fromInstance(change(answer));
    },
  };
}

/** The same instance with its costs written out, to two decimals, which makes a large body. */
export function withMatrix(instance: ApiInstance): ApiInstance {
  const { laneCost } = fromApi(instance);
  const values = instance.facilities.map((_, i) =>
    instance.customers.map((_, j) => Number(laneCost(i, j)?.toFixed(2))),
  );
  return { ...instance, costs: { type: 'matrix', per: 'customer', values } };
}

/** 30 × 90 with costs that follow no geometry, against the optimum from HiGHS. */
export function smallAndTight(capacityRatio: number, seed: number): Case {
  return {
    name: `30x90 r${capacityRatio} s${seed}`,
    async load({ cache, referenceSeconds }) {
      const random = createRandom(seed * 1000 + capacityRatio * 100);
      const customers = Array.from({ length: 90 }, () => ({ demand: random.integer(5, 35) }));
      const sizes = Array.from({ length: 30 }, () => random.real(10, 160));
      const scale =
        (capacityRatio * customers.reduce((sum, { demand }) => sum + demand, 0)) / sizes.reduce((a, b) => a + b);
      const facilities = sizes.map((size) => ({
        capacity: Math.ceil(size * scale),
        fixedCost: random.integer(300, 700),
      }));
      const values = facilities.map(() => customers.map(() => random.integer(1, 100)));
      const subject = fromInstance({ facilities, customers, costs: { type: 'matrix', per: 'customer', values } });
      return { ...subject, reference: await highsReference(subject.problem, referenceSeconds, cache) };
    },
  };
}

/** The European example, with instance fields as a query string gives them. */
export function europe(query: string): Case {
  return {
    name: query,
    async load({ server }) {
      const form = new FormData();
      for (const part of ['facilities', 'customers']) {
        form.set(
          part,
          new Blob([readFileSync(new URL(`../examples/europe/${part}.csv`, import.meta.url))]),
          `${part}.csv`,
        );
      }
      const encoded = new Response(form);
      const payload = {
        body: new Uint8Array(await encoded.arrayBuffer()),
        contentType: encoded.headers.get('content-type') ?? '',
      };
      return fromInstance((await server.post<ConvertResponse>(`/v1/convert?${query}`, payload)).answer.instance);
    },
  };
}
