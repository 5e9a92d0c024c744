import { type BenchSet, set } from '../set.js';
import { among, atMost, worstGap } from '../targets.js';
import { REGIONS, type Region, RULES, ruled } from './made.js';

const together = (name: string) => name.includes(' all ');

const TARGETS = [
  atMost(
    among('one rule', (name) => !together(name), worstGap),
    0.01,
  ),
  atMost(among('all together', together, worstGap), 0.02),
];

export const RULES_SUITE: BenchSet[] = (['single', 'multi'] as const).flatMap((sourcing) => {
  const cases = () =>
    (Object.keys(REGIONS) as Region[]).flatMap((region) => RULES.map((rule) => ruled(region, rule, sourcing)));
  return [set(sourcing, 10, cases, TARGETS), set(`highs ${sourcing}`, 60, cases, [], { peer: 'highs' })];
});
