// One plan against another.
import type { Solution } from '../../contract/api.js';
import { figure, percent, signed } from '../format.js';
import type { Answer } from './study.js';

/** Up to this gap the service calls a plan optimal. */
export const PROVEN_GAP = 0.0001;

export type Costed = Pick<Answer, 'objective' | 'lowerBound'>;

export function gapOf({ objective, lowerBound }: Costed): number | null {
  if (objective === null) return null;
  return objective === 0 ? 0 : Math.max(0, (objective - (lowerBound ?? 0)) / objective);
}

export interface Difference {
  /** Between the two plans. */
  found: number;
  /** The difference between the two best plans lies from `least` to `most`. */
  least: number;
  most: number;
  /** Both plans are proven best, so `found` is the truth. */
  isSure: boolean;
  from: number;
  fromBound: number;
}

export function differenceOf(from: Costed, to: Costed): Difference | null {
  if (from.objective === null || to.objective === null) return null;
  const fromBound = from.lowerBound ?? 0;
  return {
    found: to.objective - from.objective,
    least: (to.lowerBound ?? 0) - from.objective,
    most: to.objective - fromBound,
    isSure: [from, to].every((plan) => (gapOf(plan) ?? 1) <= PROVEN_GAP),
    from: from.objective,
    fromBound,
  };
}

const share = (part: number) => signed(part, (size) => percent(size, 1));

/** "+1,200", or while a gap is open, "−300 to +1,500". */
export function inMoney({ found, least, most, isSure, from }: Difference): string {
  const money = (amount: number) => signed(Math.abs(amount) <= 1e-9 * from ? 0 : amount, (size) => figure(size, from));
  return isSure ? money(found) : `${money(least)} to ${money(most)}`;
}

/** The same as a share. Empty where the first cost is 0. */
export function inPercent({ found, least, most, isSure, from, fromBound }: Difference): string {
  if (from === 0) return '';
  if (isSure) return share(found / from);
  // Each end is a share of what the first cost would then be.
  const [low, high] = [share(least / from), share(most / fromBound)];
  if (!(fromBound > 0)) return `${low} or more`;
  return low === high ? low : `${low} to ${high}`;
}

export interface Move {
  customer: string;
  /** The sites that serve it, none where it is unserved. */
  from: string[];
  to: string[];
}

export interface Changes {
  opened: string[];
  closed: string[];
  resized: { id: string; from: string; to: string }[];
}

export function siteChanges(from: Solution, to: Solution): Changes {
  const [before, after] = [from, to].map(({ facilities }) => new Map(facilities.map(({ id, size }) => [id, size])));
  return {
    opened: [...after.keys()].filter((id) => !before.has(id)),
    closed: [...before.keys()].filter((id) => !after.has(id)),
    resized: [...after].flatMap(([id, size]) => {
      const old = before.get(id);
      return old !== undefined && size !== undefined && old !== size ? { id, from: old, to: size } : [];
    }),
  };
}

/** The customers that are served by other sites than before. */
export function movesBetween(from: Solution, to: Solution): Move[] {
  const moves = new Map<string, Move>();
  for (const [side, { assignments }] of [['from', from] as const, ['to', to] as const]) {
    for (const { customer, facility } of assignments) {
      const move = moves.get(customer) ?? { customer, from: [], to: [] };
      moves.set(customer, move);
      move[side].push(facility);
    }
  }
  return [...moves.values()].filter(({ from, to }) => from.length !== to.length || from.some((id) => !to.includes(id)));
}
