import { readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect } from 'vitest';
import { parse } from 'yaml';
import { ApiError } from '../../src/contract/error.js';
import { readConvertRequest } from '../../src/input/request.js';

export const LIMITS = { maxBodyBytes: 1 << 22, maxLanes: 100_000, maxTimeLimitSeconds: 60 };

export const contract = parse(readFileSync('openapi.yaml', 'utf8'));

// A plain Ajv, with none of the service's own keywords.
const ajv = new Ajv2020({ strict: false, strictNumbers: true }).addSchema({ components: contract.components }, 'api');

export function expectValid(schema, value) {
  const validate = ajv.getSchema(`api#/components/schemas/${schema}`);
  validate(value);
  expect(validate.errors).toBeNull();
}

/** Two depots and two shops. With `north` alone it costs 100 + 30 × 1 + 20 × 4 = 210, which is the optimum. */
export function twoByTwo(changes = {}) {
  return {
    facilities: [
      { id: 'north', capacity: 50, fixedCost: 100 },
      { id: 'south', capacity: 40, fixedCost: 90 },
    ],
    customers: [
      { id: 'a', demand: 30 },
      { id: 'b', demand: 20 },
    ],
    costs: {
      type: 'matrix',
      per: 'unit',
      values: [
        [1, 4],
        [3, 2],
      ],
    },
    ...changes,
  };
}

/** Two sites 10 apart, with a customer at each. `west` alone costs 100 + 20 × 10 = 300, and both cost 200. */
export function onALine({ west = {}, east = {}, ...changes } = {}) {
  return {
    facilities: [
      { id: 'west', x: 0, y: 0, fixedCost: 100, ...west },
      { id: 'east', x: 10, y: 0, fixedCost: 100, ...east },
    ],
    customers: [
      { id: 'a', x: 0, y: 0, demand: 30 },
      { id: 'b', x: 10, y: 0, demand: 20 },
    ],
    costs: { type: 'distance', rate: 1 },
    ...changes,
  };
}

/**
 * `onALine` with two plants. The optimum opens `west` and both plants: 100 + 20 × 10 for the facility, 10 + 30 + 50 for
 * the plants, and 20 × 10 from `far`, which is 590.
 */
export function withPlants({ near = {}, far = {}, ...changes } = {}) {
  return onALine({
    east: { fixedCost: 900 },
    plants: [
      { id: 'near', x: 0, y: 0, capacity: 30, fixedCost: 10, unitCost: 1, ...near },
      { id: 'far', x: 20, y: 0, fixedCost: 50, ...far },
    ],
    inboundCosts: { type: 'distance', rate: 0.5 },
    ...changes,
  });
}

/** A request whose body is the given bytes or text, or else the value as JSON. */
export function raw(body, query = '', headers = {}) {
  const bytes = typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body);
  return { body: Buffer.from(bytes), query, ...headers };
}

export function upload(files, query = '') {
  const parts = Object.entries(files).flatMap(([field, content]) => [
    `--cut\r\nContent-Disposition: form-data; name="${field}"; filename="${field}.csv"\r\n\r\n`,
    content,
    '\r\n',
  ]);
  const body = Buffer.concat([...parts, '--cut--\r\n'].map((part) => Buffer.from(part)));
  return raw(body, query, { contentType: 'multipart/form-data; boundary=cut' });
}

export const convert = (request, limits = {}) => readConvertRequest(request, { ...LIMITS, ...limits });

export const codes = (list) => list.map(({ code }) => code);

/** The problem that a read is refused with, with the fields of its first fault on top. */
export async function refused(reading) {
  const error = await reading.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(ApiError);
  const problem = error.toProblem();
  expectValid('Problem', problem);
  return { ...problem, ...problem.errors[0] };
}

export const fault = (status, pointer, text) => ({ status, pointer, detail: expect.stringContaining(text) });
