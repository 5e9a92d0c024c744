import type { ApiInstance, ApiSolveRequest } from '../../contract/api.js';
import { type Locate, refusal } from '../../contract/error.js';
import type { Limits } from '../../contract/limits.js';
import { validate } from '../../contract/schema.js';
import type { Draft, DraftSolution } from '../draft.js';
import { parseJson } from './parse.js';
import { inJson } from './pointer.js';

/** The key, or the part of an upload, that holds the caller's plan. */
export type PlanKey = 'initialSolution' | 'solution';

function has<Key extends string>(value: unknown, key: Key): value is Record<Key, unknown> {
  return typeof value === 'object' && value !== null && Object.hasOwn(value, key);
}

function listed(instance: ApiSolveRequest['instance']): ApiInstance {
  return { ...instance, facilities: instance.facilities ?? [] };
}

/** Reads a request, or an instance alone. */
export function readJson(file: string, text: string, planKey: PlanKey, limits: Limits): Draft {
  const value = parseJson(file, text, limits);
  const root = inJson(file);
  if ((has(value, 'facilities') || has(value, 'customers')) && !has(value, 'instance')) {
    return { instance: listed(validate('Instance', value, root)), locate: root };
  }

  const locate = inJson(file, 'instance');
  if (has(value, planKey)) value[planKey] = planIn(value[planKey], inJson(file, planKey)).plan;
  if (planKey === 'solution' && (file === '' || has(value, 'solution'))) {
    const { instance, settings, solution } = validate('EvaluateRequest', value, root);
    return {
      instance: listed(instance),
      locate,
      settings,
      solution: { value: solution, locate: inJson(file, planKey) },
    };
  }
  const { instance: given, settings, initialSolution } = validate('SolveRequest', value, root);
  const instance = listed(given);
  if (planKey === 'solution' || !initialSolution) return { instance, locate, settings };
  return { instance, locate, settings, solution: { value: initialSolution, locate: inJson(file, planKey) } };
}

/** Reads a file that holds a solution, or a whole response. */
export function readJsonSolution(file: string, text: string, limits: Limits): DraftSolution {
  const { plan, locate } = planIn(parseJson(file, text, limits), inJson(file));
  return { value: validate('GivenSolution', plan, locate), locate };
}

/** The plan itself, where the value is a whole response. */
function planIn(value: unknown, locate: Locate): { plan: unknown; locate: Locate } {
  if (!has(value, 'solution')) return { plan: value, locate };
  if (value.solution === null) throw refusal(422, locate('solution'), 'This response has no plan.');
  return { plan: value.solution, locate: (...path) => locate('solution', ...path) };
}
