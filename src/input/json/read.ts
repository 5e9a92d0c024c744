import type { ApiInstance, ApiSolveRequest, Scenario } from '../../contract/api.js';
import { type Locate, refusal } from '../../contract/error.js';
import type { Limits } from '../../contract/limits.js';
import { validate } from '../../contract/schema.js';
import type { Draft, DraftSolution, Located } from '../draft.js';
import { parseJson } from './parse.js';
import { inJson } from './pointer.js';

/** The key, or the part of an upload, that holds the caller's plan. */
export type PlanKey = 'initialSolution' | 'solution' | 'baseline';

function has<Key extends string>(value: unknown, key: Key): value is Record<Key, unknown> {
  return typeof value === 'object' && value !== null && Object.hasOwn(value, key);
}

function listed(instance: ApiSolveRequest['instance']): ApiInstance {
  return { ...instance, facilities: instance.facilities ?? [] };
}

/** Reads a request, or an instance alone. */
export function readJson(file: string, text: string, planKey: PlanKey, limits: Limits, takesComparison = false): Draft {
  const value = parseJson(file, text, limits);
  const root = inJson(file);
  if ((has(value, 'facilities') || has(value, 'customers')) && !has(value, 'instance')) {
    return { instance: listed(validate('Instance', value, root)), locate: root };
  }

  const locate = inJson(file, 'instance');
  const isComparison = takesComparison && ['baseline', 'counts', 'scenarios'].some((key) => has(value, key));
  if (planKey === 'baseline' || isComparison) return { ...readComparison(file, value), locate };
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

function readComparison(file: string, value: unknown): Omit<Draft, 'locate'> {
  if (has(value, 'baseline')) value.baseline = planIn(value.baseline, inJson(file, 'baseline')).plan;
  const { instance, settings, baseline, counts, scenarios } = validate('CompareRequest', value, inJson(file));
  return {
    instance: listed(instance),
    settings,
    solution: baseline && { value: baseline, locate: inJson(file, 'baseline') },
    counts: counts && { value: counts, locate: inJson(file, 'counts') },
    scenarios: scenarios ? { value: scenarios, locate: inJson(file, 'scenarios') } : undefined,
    isComparison: true,
  };
}

/** Reads a file that holds a list of scenarios, alone or as the only field of an object. */
export function readJsonScenarios(file: string, text: string, limits: Limits): Located<Scenario[]> {
  const value = parseJson(file, text, limits);
  const isWrapped = has(value, 'scenarios') && Object.keys(value).length === 1;
  const locate = isWrapped ? inJson(file, 'scenarios') : inJson(file);
  return { value: validate('Scenarios', isWrapped ? value.scenarios : value, locate), locate };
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
