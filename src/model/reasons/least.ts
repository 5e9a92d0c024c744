import { type Instance, OPEN } from '../instance.js';
import { greatestChoice, leastChoice, withStatus } from './choice.js';
import { surelyAbove, total } from './reach.js';
import { figure, groupsNamed, listed, quote, sites } from './words.js';

/** A total that the open facilities of every plan reach. */
export interface Least {
  readonly total: number;
  /** Which facilities make it so, as a noun phrase. */
  readonly who: string;
  /** What would lower it. */
  readonly cure: string;
  readonly facilities: string[];
}

/** The least total of the values under more and more of what makes facilities open, so the plainest cause is first. */
export function leastTotals(instance: Instance, values: Float64Array, need: number): Least[] {
  const { facilityIds, minOpen } = instance;
  const least = (facilities: number[], who: string, cure: string): Least => ({
    total: total(values, facilities),
    who,
    cure,
    facilities: facilities.map((i) => facilityIds[i]),
  });
  const forced = withStatus(instance, OPEN);
  const names = listed(forced, (i) => quote(facilityIds[i]));
  const kept = least(forced, `the ${sites(forced.length)} that must stay open (${names})`, 'let some facilities close');

  const counts: [count: number, cause: string, cure: string][] = [
    [0, '', "lower a group's minOpen"],
    [minOpen, `minOpen is ${minOpen}`, 'lower minOpen'],
    [fewestHolding(instance, need), `fewer cannot hold the demand of ${figure(need)}`, 'set an unservedPenalty'],
  ];
  const wanted = counts.map(([count, cause, cure]) => {
    const { facilities, groups } = leastChoice(instance, values, count);
    const causes = [
      cause,
      groups.length > 0 && `a minOpen holds in ${groupsNamed(groups)}`,
      forced.length > 0 && `${forced.length} must stay open`,
    ];
    const who = `the ${facilities.length} or more facilities that must open (${causes.filter(Boolean).join('; ')})`;
    return least(facilities, who, cure);
  });
  return [kept, ...wanted];
}

function fewestHolding(instance: Instance, need: number): number {
  const { capacity } = instance;
  const { facilities } = greatestChoice(instance, Infinity)(capacity);
  let count = 0;
  for (let have = 0; count < facilities.length && surelyAbove(need, have); count++) have += capacity[facilities[count]];
  return count;
}
