import { expect, it } from 'vitest';
import { readEnvironment, resolveConfig } from '../../src/http/config.js';

it('has the documented defaults, and takes an empty variable as not set', () => {
  expect(readEnvironment({ CFLP_WORKERS: '3', CFLP_API_KEYS: '', PORT: '' })).toEqual({
    host: '127.0.0.1',
    port: 3000,
    config: {
      workers: 3,
      maxQueue: 12,
      maxQueueBytes: 512 * 2 ** 20,
      maxBodyBytes: 128 * 2 ** 20,
      maxLanes: 20_000_000,
      maxTimeLimitSeconds: 3600,
      warmUpSeconds: 2,
      apiKeys: [],
      corsOrigins: [],
      logLevel: 'info',
    },
  });
});

it('reads zero, fractions and lists', () => {
  const env = { PORT: '0', CFLP_MAX_QUEUE: '0', CFLP_MAX_TIME_LIMIT_SECONDS: '0.5', CFLP_API_KEYS: 'one, two' };
  const config = { maxQueue: 0, maxTimeLimitSeconds: 0.5, apiKeys: ['one', 'two'] };
  expect(readEnvironment(env)).toMatchObject({ port: 0, config });
});

it.each([
  ['PORT', '70000'],
  ['CFLP_WORKERS', '0'],
  ['CFLP_WORKERS', '1.5'],
  ['CFLP_MAX_QUEUE', '-1'],
  ['CFLP_MAX_QUEUE', ' '],
  ['CFLP_MAX_BODY_BYTES', '10MB'],
  ['CFLP_MAX_QUEUE_BYTES', '1000'],
  ['CFLP_MAX_LANES', '20,000'],
  ['CFLP_MAX_TIME_LIMIT_SECONDS', 'Infinity'],
  ['CFLP_WARM_UP_SECONDS', '-1'],
  ['CFLP_API_KEYS', ' '],
  ['CFLP_API_KEYS', ','],
  ['CFLP_CORS_ORIGINS', 'example.com'],
  ['CFLP_CORS_ORIGINS', 'https://example.com/'],
  ['CFLP_LOG_LEVEL', 'loud'],
])('refuses %s=%j by name', (variable, value) => {
  expect(() => readEnvironment({ [variable]: value })).toThrow(`${variable} must be`);
});

it('does not repeat a key in its complaint', () => {
  expect(() => readEnvironment({ CFLP_API_KEYS: 'sesame seed' })).toThrow(/^(?!.*sesame)CFLP_API_KEYS/);
});

it('checks options given in code', () => {
  expect(() => resolveConfig({ apiKeys: 'key' })).toThrow('apiKeys must be a list');
  expect(() => resolveConfig({ apiKey: ['key'] })).toThrow('apiKey is not an option');
});
