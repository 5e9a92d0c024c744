// "How many sites?": the best plan for each number of sites in a range.
import { batch } from '@preact/signals';
import type { CompareStreamLine, Counts, ScenarioResult } from '../../contract/api.js';
import { client } from '../api/client.js';
import { fewestSites } from '../study/network.js';
import type { Basis, Curve, Result } from '../study/study.js';
import { bounded, follow } from './run.js';
import { readyBasis, requestFor } from './solving.js';
import { cancelJob, change, type Job, job, networkFor, report, study, trouble, view } from './state.js';

const USUAL_POINTS = 10;

/** One result of a comparison is the instance as given. */
export const MOST_POINTS = 99;

/** From the fewest sites that can hold the demand, or around the plan on show if that has many more. */
export function usualCounts(of: Basis): Counts {
  const { curve, result } = study.value;
  if (curve?.source === of.source) return curve.counts;
  const network = networkFor(of);
  const usable = network.sites.filter(({ status }) => status !== 'closed').length;
  const open = result?.source === of.source ? (result.answer.solution?.facilities.length ?? 0) : 0;
  const fewest = of.assumptions.unservedPenalty === undefined ? fewestSites(network) : 1;
  const from = Math.min(usable, Math.max(fewest, open - USUAL_POINTS / 2));
  return { from, to: Math.min(usable, from + USUAL_POINTS - 1) };
}

export function cheapestOf(points: readonly Result[]): Result | undefined {
  const cost = ({ answer }: Result) => answer.objective ?? Infinity;
  return points.toSorted((a, b) => cost(a) - cost(b) || 0)[0];
}

/** The point that the planner has chosen while the curve is drawn. Until then, the cheapest is on show. */
let chosen: number | undefined;

export function showPoint(point: Result): void {
  if (job.value?.kind === 'solve') cancelJob();
  chosen = point.count;
  change({ result: point, previous: null });
}

export async function drawCurve(counts: Counts): Promise<void> {
  const of = readyBasis();
  if (!of) return;
  const connection = new AbortController();
  const cancel = () => connection.abort();
  const own: Job = { kind: 'curve', stop: cancel, cancel };
  batch(() => {
    cancelJob();
    job.value = own;
    trouble.value = null;
    view.value = 'curve';
  });
  chosen = undefined;
  // The instance as given is always solved too. Within the same range, that is no extra work.
  const assumptions = { ...of.assumptions, minOpen: counts.from, maxOpen: counts.to };
  const { instance, settings } = requestFor({ ...of, assumptions });
  let curve: Curve = { ...of, counts, points: [] };
  const show = (lines: CompareStreamLine[]) => {
    curve = lines.reduce(advance, curve);
    const result = curve.points.find(({ count }) => count === chosen) ?? cheapestOf(curve.points);
    if (result) change({ curve, result, previous: null });
  };
  try {
    await follow(client.compare({ instance, settings, counts }, connection.signal), connection.signal, show);
  } catch (error) {
    if (job.value === own) report(error, () => drawCurve(counts));
  }
  if (job.value === own) job.value = null;
}

function advance(curve: Curve, line: CompareStreamLine): Curve {
  switch (line.type) {
    case 'plan':
    case 'scenario':
      return withResult(curve, line);
    case 'progress': {
      const tightened = (point: Result) => ({ ...point, answer: bounded(point.answer, line) });
      return {
        ...curve,
        points: curve.points.map((point) => (`${point.count}` === line.name ? tightened(point) : point)),
      };
    }
    case 'result':
      return line.results.reduce((drawn, result) => withResult(drawn, result, line.warnings), curve);
    default:
      return curve;
  }
}

function withResult(curve: Curve, result: ScenarioResult, warnings?: Result['answer']['warnings']): Curve {
  const { name, status, objective, lowerBound, gap, solution, reasons } = result;
  const count = Number(name);
  if (Number.isNaN(count)) return curve;
  const point: Result = {
    source: curve.source,
    assumptions: { ...curve.assumptions, minOpen: count, maxOpen: count },
    count,
    answer: { status, objective, lowerBound, gap, solution, reasons, warnings },
  };
  const others = curve.points.filter((other) => other.count !== count);
  return { ...curve, points: [...others, point].sort((a, b) => Number(a.count) - Number(b.count)) };
}
