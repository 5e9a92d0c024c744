// Ajv's errors, in the caller's words.
import type { ErrorObject } from 'ajv';
import type { Fault } from './api.js';
import type { Locate } from './error.js';
import { MAX_FAULTS } from './error.js';
import { unknownName } from './suggest.js';
import { quote } from './wording.js';

const TYPES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  null: 'null',
};

const COMPARISONS: Record<string, string> = { '>=': 'at least', '<=': 'at most', '>': 'above', '<': 'below' };

export const PER_HINT = 'Say whether a cost is for one "unit" or for the whole demand of a "customer".';

export function describeFaults(errors: readonly ErrorObject[], locate: Locate): Fault[] {
  const considered = errors.slice(0, 10 * MAX_FAULTS);
  const faults = new Map<string, Fault>();
  for (const error of considered) {
    if (error.keyword === 'anyOf' || isOtherBranch(error, considered)) continue;
    const [detail, ...key] = describe(error);
    const place = locate(...error.instancePath.split('/').slice(1), ...key);
    if (!faults.has(place.pointer)) faults.set(place.pointer, { ...place, detail });
  }
  return [...faults.values()];
}

/** Whether the error only says that the value is not of a form that the caller evidently did not mean. */
function isOtherBranch({ keyword, instancePath }: ErrorObject, errors: readonly ErrorObject[]): boolean {
  if (keyword !== 'type' || !errors.some((e) => e.keyword === 'anyOf' && e.instancePath === instancePath)) return false;
  return errors.some((other) =>
    other.instancePath === instancePath
      ? other.keyword !== 'type' && other.keyword !== 'anyOf'
      : other.instancePath.startsWith(`${instancePath}/`),
  );
}

/** The detail, then the key inside the faulty object, if it is about one. */
function describe({ keyword, params, data, parentSchema, instancePath }: ErrorObject): [string, ...string[]] {
  const shareHint = instancePath.endsWith('/share') ? ' Write 90 % as 0.9.' : '';
  switch (keyword) {
    case 'additionalProperties': {
      const key: string = params.additionalProperty;
      return [unknownName('key', key, Object.keys(parentSchema?.properties)), key];
    }
    case 'required': {
      const key: string = params.missingProperty;
      return [`"${key}" is missing.${key === 'per' ? ` ${PER_HINT}` : ''}`, key];
    }
    case 'discriminator': {
      const types = ['matrix', 'lanes', ...(/\/(costs|inboundCosts)$/.test(instancePath) ? ['distance'] : [])];
      return [choose(types, params.tagValue ?? null), 'type'];
    }
    case 'enum':
      return [choose(params.allowedValues, data)];
    case 'type': {
      if (data === Infinity || data === -Infinity) return ['The number is too large to hold.'];
      const wanted = [params.type].flat().map((type: string) => TYPES[type]);
      return [
        parentSchema?.enum
          ? choose(parentSchema.enum, data)
          : `Must be ${wanted.join(' or ')}, not ${quote(data)}.${shareHint}`,
      ];
    }
    case 'minItems':
    case 'minLength':
      return ['Must not be empty.'];
    case 'maxItems':
      return [`Must have at most ${params.limit} entries.`];
    default: {
      const hint = parentSchema?.minLength ? ' Write a long id as text.' : shareHint;
      return [`Must be ${COMPARISONS[params.comparison]} ${params.limit}, not ${quote(data)}.${hint}`];
    }
  }
}

function choose(allowed: readonly string[], given: unknown): string {
  return `Must be one of ${allowed.map(quote).join(', ')}${given === null ? '' : `, not ${quote(given)}`}.`;
}
