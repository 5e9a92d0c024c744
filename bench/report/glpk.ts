// What GLPK earns: each row beside its run without GLPK.
import type { Result } from '../result.js';
import * as on from '../targets.js';
import { sum } from '../targets.js';
import { WITHOUT_GLPK } from '../without-glpk.js';

/** Plans that differ by less than the gap tolerance count as equal. */
const EQUAL = 1e-4;

const HEADER = [
  'with GLPK against without',
  'rows',
  'cheaper',
  'dearer',
  'mean cost',
  'mean gap',
  'mean time',
  "GLPK's share of the time",
];

const key = ({ suite, set, name, settings }: Result) => JSON.stringify([suite, set, name, settings]);

/** A header and a line for each set that was run both ways; nothing if none was. */
export function glpkLines(results: readonly Result[]): string[][] {
  const isWithout = ({ changed }: Result) => changed.endsWith(WITHOUT_GLPK);
  const without = new Map(results.filter(isWithout).map((result) => [key(result), result]));
  const paired = results.filter((result) => !isWithout(result) && without.has(key(result)));
  const label = ({ suite, set, changed }: Result) => `${suite}, ${set}${changed && ` (${changed})`}`;
  const lines = [...new Set(paired.map(label))].map((name) => {
    const own = paired.filter((result) => label(result) === name);
    const others = own.map((result) => without.get(key(result)) as Result);
    const changes = own.map(({ objective }, k) => change(objective, others[k].objective));
    const both = ({ of, format }: on.Figure) =>
      [own, others].map((each) => format(of(each, () => []) ?? Infinity)).join(' against ');
    return [
      name,
      String(own.length),
      String(changes.filter((share) => share < -EQUAL).length),
      String(changes.filter((share) => share > EQUAL).length),
      on.percent(sum(changes) / own.length),
      both(on.meanGap),
      both(on.meanTime),
      on.percent(sum(own.map(({ stats }) => stats?.glpkSeconds ?? 0)) / sum(own.map(({ seconds }) => seconds))),
    ];
  });
  return lines.length === 0 ? [] : [HEADER, ...lines];
}

/** Relative to the dearer of the two, so that a missing plan counts as all of it. */
function change(cost: number | null, other: number | null): number {
  if (cost === other) return 0;
  if (cost === null || other === null) return cost === null ? 1 : -1;
  return (cost - other) / Math.max(cost, other);
}
