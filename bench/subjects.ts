// The instances of the benchmark, each as a request for the service and as a problem to judge its answer by.
import { readFileSync } from 'node:fs';
import type { ApiInstance, ConvertResponse, GenerateRequest, GivenSolution } from '../src/contract/api.js';
import { type BenchInstance, fromApi } from './api-problem.js';
import { highsReference } from './peers/optimum.js';
import type { Layout, Problem } from './problem.js';
import { createRandom } from './random.js';
import { type Published, readPublished, referenceOf } from './references.js';
import type { Reference, RunSettings } from './result.js';
import { asJson, type Payload, type Server } from './server.js';

export interface Subject {
  readonly problem: Problem;
  readonly reference: Reference | null;
  /** A plan's cost as the reference counts it, where the instance is sent with other costs. */
  asPublished?(layout: Layout): number;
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
  /** Null where the row turns out not to apply. */
  load(sources: Sources): Promise<Subject | null>;
}

/** The published value stays here: the service is sent the file and the settings alone. */
export function published(row: Published): Case {
  return {
    name: `${row.name} ${row.sourcing}`,
    async load({ data }) {
      const { bytes, problem } = readPublished(data, row);
      const fields = { format: row.format, sourcing: row.sourcing, ...(row.capacity && { capacity: row.capacity }) };
      const request = (settings: RunSettings) => {
        const query = new URLSearchParams(fields);
        for (const [name, value] of Object.entries(settings)) query.set(name, String(value));
        return { path: `/v1/solve?${query}`, payload: { body: bytes, contentType: 'application/octet-stream' } };
      };
      return { problem, reference: referenceOf(row), request };
    },
  };
}

export function fromInstance(instance: BenchInstance, initialSolution?: GivenSolution): Subject {
  const request = (settings: RunSettings) => ({
    path: '/v1/solve',
    payload: asJson({ instance, settings, initialSolution }),
  });
  return { problem: fromApi(instance), reference: null, request };
}

export function generated(options: GenerateRequest, change = (instance: ApiInstance) => instance, suffix = '') {
  const { facilities, customers, kind = 'uniform', capacityRatio = 5, demand, seed = 1 } = options;
  return {
    name: [`${facilities}x${customers}`, kind, `r${capacityRatio}`, demand, `s${seed}`, suffix]
      .filter(Boolean)
      .join(' '),
    async load({ server }: Sources) {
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
  const { facilities, laneCost } = fromApi(instance);
  const values = facilities.map((_, i) => instance.customers.map((_, j) => Number(laneCost(i, j)?.toFixed(2))));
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

export const europeFile = (part: string): URL => new URL(`../examples/europe/${part}.csv`, import.meta.url);

/** The European example, with instance fields as a query string gives them, and any of its optional tables. */
export async function europeInstance(server: Server, query: string, optional: string[] = []): Promise<ApiInstance> {
  const form = new FormData();
  for (const part of ['facilities', 'customers', ...optional])
    form.set(part, new Blob([readFileSync(europeFile(part))]), `${part}.csv`);
  const encoded = new Response(form);
  const payload = {
    body: new Uint8Array(await encoded.arrayBuffer()),
    contentType: encoded.headers.get('content-type') ?? '',
  };
  return (await server.post<ConvertResponse>(`/v1/convert?${query}`, payload)).answer.instance;
}

export const europe = (query: string): Case => ({
  name: query,
  load: async ({ server }) => fromInstance(await europeInstance(server, query)),
});
