import { constants } from 'node:buffer';
import { DEFAULT_LIMITS } from '../runtime/limits.js';
import { availableCores } from '../runtime/pool/cores.js';

const LOG_LEVELS = ['info', 'warn', 'error', 'silent'] as const;

/** Each field has an environment variable of the same meaning: `maxQueue` is `CFLP_MAX_QUEUE`. */
export interface AppConfig {
  /** Default: the cores available. */
  readonly workers?: number;
  /** Requests that may wait for a worker. Default: 4 × workers. */
  readonly maxQueue?: number;
  /** Bytes that waiting requests may hold. Default: 4 × maxBodyBytes. */
  readonly maxQueueBytes?: number;
  readonly maxBodyBytes?: number;
  readonly maxLanes?: number;
  readonly maxTimeLimitSeconds?: number;
  /** How long the workers practise on small instances before the first request. Default: 0. */
  readonly warmUpSeconds?: number;
  /** With any, `/v1` needs `Authorization: Bearer KEY`. */
  readonly apiKeys?: readonly string[];
  /** Origins such as `https://example.com`, or `*`. */
  readonly corsOrigins?: readonly string[];
  /** Of the JSON log on standard output. Default: `silent`. */
  readonly logLevel?: (typeof LOG_LEVELS)[number];
}

export type Config = Required<AppConfig>;
type Field = keyof Config;

export class ConfigError extends Error {
  override name = 'ConfigError';
}

interface Rule {
  readonly expected: string;
  parse(text: string): unknown;
  accepts(value: unknown): boolean;
}

const toNumber = (text: string) => (/^\d+(\.\d+)?(e\d+)?$/i.test(text) ? Number(text) : NaN);

function wholeNumber(min: number, max: number): Rule {
  return {
    expected: `a whole number from ${min} to ${max}`,
    parse: toNumber,
    accepts: (value) => typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max,
  };
}

function listOf(expected: string, accepts: (item: string) => boolean): Rule {
  return {
    expected: `a list of ${expected}`,
    parse: (text) => text.split(',').map((item) => item.trim()),
    accepts: (value) => Array.isArray(value) && value.every((item) => typeof item === 'string' && accepts(item)),
  };
}

const RULES: Record<Field, Rule> = {
  workers: wholeNumber(1, 1024),
  maxQueue: wholeNumber(0, 1_000_000),
  maxQueueBytes: wholeNumber(1, Number.MAX_SAFE_INTEGER),
  maxBodyBytes: wholeNumber(1, constants.MAX_STRING_LENGTH),
  maxLanes: wholeNumber(1, 2 ** 31 - 1),
  maxTimeLimitSeconds: {
    expected: 'a number of seconds above 0',
    parse: toNumber,
    accepts: (value) => typeof value === 'number' && value > 0 && value < Infinity,
  },
  warmUpSeconds: wholeNumber(0, 60),
  apiKeys: listOf('keys, none empty, in ASCII without spaces', (key) => /^[!-~]+$/.test(key)),
  corsOrigins: listOf(
    'origins such as https://example.com, with no path or final slash, or *',
    (origin) => origin === '*' || (URL.canParse(origin) && new URL(origin).origin === origin),
  ),
  logLevel: {
    expected: `one of ${LOG_LEVELS.join(', ')}`,
    parse: (text) => text,
    accepts: (value) => LOG_LEVELS.some((level) => level === value),
  },
};

function check(name: string, rule: Rule, value: unknown, written: unknown = value): void {
  if (rule.accepts(value)) return;
  const found = rule === RULES.apiKeys ? '' : `, not ${JSON.stringify(written)}`;
  throw new ConfigError(`${name} must be ${rule.expected}${found}.`);
}

/** Checks the given fields and fills in the rest. `nameOf` words a field for an error. */
export function resolveConfig(given: AppConfig, nameOf = (field: Field): string => field): Config {
  const entries = Object.entries(given).filter(([, value]) => value !== undefined) as [Field, unknown][];
  for (const [field, value] of entries) {
    if (!Object.hasOwn(RULES, field)) {
      throw new ConfigError(`${field} is not an option; the options are ${Object.keys(RULES).join(', ')}.`);
    }
    check(nameOf(field), RULES[field], value);
  }
  const { workers = availableCores(), maxBodyBytes = DEFAULT_LIMITS.maxBodyBytes } = given;
  const config: Config = {
    ...DEFAULT_LIMITS,
    workers,
    maxQueue: 4 * workers,
    maxQueueBytes: 4 * maxBodyBytes,
    warmUpSeconds: 0,
    apiKeys: [],
    corsOrigins: [],
    logLevel: 'silent',
    ...Object.fromEntries(entries),
  };
  if (config.maxQueueBytes < maxBodyBytes) {
    throw new ConfigError(`${nameOf('maxQueueBytes')} must be at least ${nameOf('maxBodyBytes')}, ${maxBodyBytes}.`);
  }
  return config;
}

/** An empty variable counts as not set. */
export function readEnvironment(env: NodeJS.ProcessEnv): { host: string; port: number; config: Config } {
  const variableOf = (field: string) => `CFLP_${field.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
  const read = (variable: string, rule: Rule) => {
    const text = env[variable];
    if (!text) return undefined;
    const value = rule.parse(text.trim());
    check(variable, rule, value, text);
    return value;
  };
  const given: AppConfig = Object.fromEntries(
    Object.entries(RULES).map(([field, rule]) => [field, read(variableOf(field), rule)]),
  );
  const { logLevel = 'info', warmUpSeconds = 2 } = given;
  return {
    host: env.HOST?.trim() || '127.0.0.1',
    port: Number(read('PORT', wholeNumber(0, 65535)) ?? 3000),
    config: resolveConfig({ ...given, logLevel, warmUpSeconds }, variableOf),
  };
}
