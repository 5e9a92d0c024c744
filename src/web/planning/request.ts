import type { ApiInstance, ApiSettings, ApiSolveRequest } from '../../contract/api.js';
import type { Dataset, WhatIfs } from './dataset.js';

/** What the settings form holds. An undefined field takes away the instance's own value. */
export interface Choices {
  rules: Pick<ApiInstance, 'sourcing' | 'minOpen' | 'maxOpen' | 'unservedPenalty'>;
  distance: { rate?: number; maxDistance?: number };
  settings: Pick<ApiSettings, 'algorithm' | 'timeLimitSeconds' | 'alpha'>;
}

export function toRequest(
  { instance, sites, settings, initialSolution: fromFile }: Dataset,
  choices: Choices,
  whatIfs: WhatIfs,
  initialSolution = fromFile,
): ApiSolveRequest {
  const { costs } = instance;
  const { rate, maxDistance } = choices.distance;
  return {
    instance: {
      ...instance,
      ...choices.rules,
      facilities: sites.map((site) => ({ ...site, status: whatIfs.get(site.id) ?? site.status })),
      costs: costs.type === 'distance' ? { ...costs, rate: rate ?? costs.rate, maxDistance } : costs,
    },
    settings: { ...settings, ...choices.settings },
    initialSolution,
  };
}

/** Equal for two choices whose plans differ only by the search and the what-ifs. */
export function modelOf({ rules, distance }: Choices): string {
  return JSON.stringify([rules, distance]);
}
