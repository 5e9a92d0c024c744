import { client } from '../api/client.js';
import type { Role } from '../study/roles.js';
import { type Assumptions, EMPTY, NO_ASSUMPTIONS, type StudyFile } from '../study/study.js';
import { drawCurve } from './curve.js';
import { read, reading, startStudy } from './intake.js';
import { solve } from './solving.js';
import { study } from './state.js';

type Files = (signal: AbortSignal) => Promise<(StudyFile & { role: Role })[]>;

export interface Example {
  title: string;
  about: string;
  credit?: string;
  files: Files;
  assumptions?: Partial<Assumptions>;
  today?: string[];
  start(): unknown;
}

const CITIES = 'Cities: GeoNames, CC BY 4.0';

function europe(...roles: Role[]): Files {
  return (signal) =>
    Promise.all(
      roles.map(async (role) => {
        const blob = await client.example(`europe/${role}.csv`, signal);
        return { name: `${role}.csv`, role, bytes: new Uint8Array(await blob.arrayBuffer()) };
      }),
    );
}

const clusters: Files = async (signal) => {
  const instance = await client.generate({ kind: 'clustered', facilities: 200, customers: 10_000 }, signal);
  const bytes = new TextEncoder().encode(JSON.stringify({ ...instance, name: undefined }));
  return [{ name: 'clusters.json', role: 'json', bytes }];
};

export const EXAMPLES: Example[] = [
  {
    title: 'Europe',
    about: '40 candidate sites and 500 cities, against an invented network of today',
    credit: CITIES,
    files: europe('customers', 'facilities'),
    assumptions: { rate: 0.05 },
    today: ['London', 'Berlin', 'Madrid', 'Paris', 'Rome', 'Hamburg', 'Warsaw', 'Budapest', 'Milan', 'Bucharest'].map(
      (city) => `${city} DC`,
    ),
    start: solve,
  },
  {
    title: 'Europe with plants',
    about: 'The whole flow, from six candidate plants to the customer',
    credit: CITIES,
    files: europe('customers', 'facilities', 'plants'),
    assumptions: { rate: 0.05, inboundRate: 0.025 },
    start: solve,
  },
  {
    title: 'Customers alone',
    about: 'No list of sites: how many should there be, and where?',
    credit: CITIES,
    files: europe('customers'),
    assumptions: { rate: 0.05, greenfield: { fixedCost: 250_000 } },
    start: () => drawCurve({ from: 1, to: 10 }),
  },
  { title: 'Large', about: '200 sites and 10,000 generated customers', files: clusters, start: solve },
];

/** Loads an example and answers its question. */
export async function openExample({ title, credit, files, assumptions, today, start }: Example): Promise<void> {
  startStudy(EMPTY);
  await reading(async (signal) => {
    const loaded = await files(signal);
    signal.throwIfAborted();
    study.value = {
      ...EMPTY,
      title,
      example: { credit },
      today: today ?? null,
      assumptions: { ...NO_ASSUMPTIONS, ...assumptions },
    };
    const tables = loaded.map(({ name, role }) => ({ file: name, role }));
    await read({ ...EMPTY.data, files: loaded.map(({ name, bytes }) => ({ name, bytes })), tables }, signal);
    // After the form has the example's values, since it is checked first.
    setTimeout(() => signal.aborted || start());
  });
}
