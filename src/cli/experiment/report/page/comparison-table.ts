import { type Family, type PairedTest, pairsNeeded } from '../comparison.js';
import { count, fixed, pValue } from '../words.js';
import { html, type Markup, table } from './markup.js';

export function comparisonTable(family: Family): Markup | null {
  if (family.length === 0) return null;
  const [{ factor, measure }] = family;
  const isScoped = factor !== 'algorithm';
  const needed = pairsNeeded(family.length);
  const hasSeeds = family.some(({ bySeed }) => bySeed.pairs >= needed);
  const hasInstances = family.some(({ byInstance }) => byInstance.pairs >= needed);
  const few = `With ${count(family.length, 'comparison')}, it takes ${needed} ${hasSeeds ? 'instances to speak of others like them' : 'pairs to tell any two apart'}; there are fewer.`;

  const rows = family.map(({ scope, first, second, meanDifference, oneWithoutPlan, bySeed, byInstance }) => [
    ...(isScoped ? [scope] : []),
    `${first} against ${second}`,
    bySeed.better === null
      ? 'cannot be told apart'
      : html`<strong>${bySeed.better} is ${measure === 'gap' ? 'better' : 'sooner'}</strong>`,
    html`${oneWithoutPlan > 0 ? html`<mark>without ${oneWithoutPlan} where one side has no plan</mark> ` : null}${fixed(meanDifference, measure === 'gap' ? 3 : 2)}`,
    bySeed.pairs,
    score(bySeed),
    pValue(bySeed.pHolm),
    score(byInstance),
    pValue(byInstance.pHolm),
  ]);
  const headers = [
    ...(isScoped ? ['Under'] : []),
    'Comparison',
    'On these instances',
    html`Mean difference<br>(${measure === 'gap' ? 'points' : 's'})`,
    'n',
    html`Won–tied–<br>lost`,
    'p',
    html`By<br>instance`,
    html`p by<br>instance`,
  ];
  return html`${table(headers, rows, isScoped ? 3 : 2)}${hasInstances ? null : html`<p class="note">${few}</p>`}`;
}

function score({ pairs, firstLower, secondLower }: PairedTest): string {
  return `${firstLower}–${pairs - firstLower - secondLower}–${secondLower}`;
}
