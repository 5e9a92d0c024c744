// What a person wants to see of a response, as lines of text.

import type { EvaluateResponse, Reason, Solution, SolveResponse, TraceEntry } from '../contract/api.js';
import { printable } from './printable.js';

const MAX_ROWS = 20;
const AXES = ['lat', 'lon', 'x', 'y'] as const;

export const STOPS: Record<SolveResponse['stopReason'], string> = {
  gap: 'the gap is within the tolerance',
  time: 'the time limit was reached',
  iterations: 'the iteration limit was reached',
  infeasible: 'there is no plan',
  shutdown: 'it was interrupted',
  failure: 'a worker failed',
};

export function amount(value: number, minimumFractionDigits = 0): string {
  const twoDecimals = { minimumFractionDigits, maximumFractionDigits: 2 };
  return value.toLocaleString('en-US', value < 10 ? { maximumSignificantDigits: 4 } : twoDecimals);
}

export function money(value: number | null): string {
  return value === null ? '-' : amount(value, 2);
}

export function percent(share: number | null | undefined, digits: number): string {
  return share === null || share === undefined ? '-' : `${(100 * share).toFixed(digits).replace(/^-(?=[0.]*$)/, '')} %`;
}

export function progressLine(seconds: number, latest?: TraceEntry): string {
  const { objective = null, lowerBound = null } = latest ?? {};
  const gap = objective === null || lowerBound === null ? null : objective && (objective - lowerBound) / objective;
  return `${seconds.toFixed(1)} s  objective ${money(objective)}  bound ${money(lowerBound)}  gap ${percent(gap, 3)}`;
}

export function solveSummary(response: SolveResponse): string[] {
  const { name, status, stopReason, objective, lowerBound, gap, referenceGap, solution, stats, settings } = response;
  const figures = [
    ['Objective', objective, money(objective)],
    ['Lower bound', lowerBound, money(lowerBound)],
    ['Gap', gap, percent(gap, 3)],
    ['Above the reference', referenceGap, percent(referenceGap, 3)],
  ] as const;
  const ending = `${settings.algorithm} stopped after ${stats.seconds.toFixed(2)} s: ${STOPS[stopReason]}`;
  return paragraphs(
    [`${name ? `${name}: ` : ''}${status} (${ending})`],
    columns(figures.filter(([, value]) => typeof value === 'number').map(([label, , text]) => [label, text])),
    bullets(response.reasons),
    status === 'unknown' ? ['No plan was found, and none was ruled out. Try a longer --time-limit-seconds.'] : [],
    ...planSummary(solution),
  );
}

export function evaluateSummary({ feasible, objective, solution, violations }: EvaluateResponse): string[] {
  return paragraphs(
    [feasible ? 'feasible' : 'not feasible'],
    objective === null ? [] : columns([['Objective', money(objective)]]),
    bullets(violations),
    ...planSummary(solution),
  );
}

function planSummary(solution: Solution | null): string[][] {
  if (!solution) return [];
  const { cost, facilities, assignments, unserved, plants, inbound = [], service } = solution;
  const served = tally(assignments.map(({ facility }) => facility));
  const costs = [
    ['Fixed cost', money(cost.fixed)],
    ['Transport cost', money(cost.transport)],
    ...(cost.handling > 0 ? [['Handling cost', money(cost.handling)]] : []),
    ...(cost.plants === undefined ? [] : [['Plant cost', money(cost.plants)]]),
    ...(cost.inbound === undefined ? [] : [['Inbound cost', money(cost.inbound)]]),
    ...(cost.unserved > 0 ? [['Unserved cost', money(cost.unserved)]] : []),
  ];
  const axes = AXES.filter((axis) => facilities.some((site) => site[axis] !== undefined));
  const sized = facilities.some(({ size }) => size !== undefined);
  const sites = facilities
    .toSorted((a, b) => b.load - a.load)
    .map((site) => [
      site.id,
      ...(sized ? [site.size ?? '-'] : []),
      amount(site.load),
      percent(site.utilization, 1),
      amount(served.get(site.id) ?? 0),
      ...axes.map((axis) => String(site[axis] ?? '-')),
    ]);
  const left = unserved.map((entry) => [entry.customer, amount(entry.amount)]);
  return [
    columns(costs),
    service ? serviceSummary(service) : [],
    shortTable(
      [`Open facilities: ${sites.length}`, ...(sized ? ['Size'] : []), 'Load', 'Utilization', 'Customers', ...axes],
      sites,
    ),
    plants ? plantSummary(plants, tally(inbound.map(({ plant }) => plant))) : [],
    left.length > 0 ? shortTable([`Unserved customers: ${left.length}`, 'Amount'], left) : [],
  ];
}

function plantSummary(plants: NonNullable<Solution['plants']>, supplied: Map<string, number>): string[] {
  const rows = plants
    .toSorted((a, b) => b.load - a.load)
    .map(({ id, load, utilization }) => [id, amount(load), percent(utilization, 1), amount(supplied.get(id) ?? 0)]);
  return shortTable([`Open plants: ${rows.length}`, 'Load', 'Utilization', 'Facilities'], rows);
}

function tally(ids: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const id of ids) counts.set(id, (counts.get(id) ?? 0) + 1);
  return counts;
}

function serviceSummary({ meanDistance, maxDistance, within }: NonNullable<Solution['service']>): string[] {
  return columns([
    ['Mean distance', amount(meanDistance)],
    ['Longest distance', amount(maxDistance)],
    // Rounded down, so that 100 % is all of it.
    ...within.map(({ distance, share }) => [
      `Demand within ${amount(distance)}`,
      percent(Math.floor(1000 * share + 1e-6) / 1000, 1),
    ]),
  ]);
}

export function bullets(reasons: readonly Reason[]): string[] {
  return [...reasons.slice(0, MAX_ROWS).map(({ message }) => `- ${message}`), ...rest(reasons)];
}

function shortTable(header: string[], rows: string[][]): string[] {
  return [...columns([header, ...rows.slice(0, MAX_ROWS)]), ...rest(rows)];
}

function rest(rows: readonly unknown[]): string[] {
  return rows.length > MAX_ROWS ? [`and ${rows.length - MAX_ROWS} more; --json has them all`] : [];
}

/** The first column is aligned left and the others right. */
export function columns(rows: readonly string[][]): string[] {
  const shown = rows.map((row) => row.map(printable));
  const width = (column: number) => Math.min(48, Math.max(...shown.map((row) => row[column].length)));
  return shown.map((row) =>
    row.map((cell, column) => (column === 0 ? cell.padEnd(width(0)) : cell.padStart(width(column)))).join('  '),
  );
}

export function paragraphs(...blocks: string[][]): string[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, index) => (index > 0 ? ['', ...block] : block));
}
