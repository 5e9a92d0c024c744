// What a person wants to see of a comparison, as lines of text.
import type { Change, CompareResponse, ScenarioResult, Solution } from '../contract/api.js';
import { amount, bullets, columns, money, paragraphs, percent, STOPS } from './summary.js';

const MOST_IDS = 12;

export function compareSummary(response: CompareResponse): string[] {
  const { name, baseline, results, stopReason, seconds } = response;
  const against = results.find(({ change }) => change)?.change?.against;
  const from = (against === 'baseline' ? baseline : results[0])?.objective ?? 0;
  const hasRange = results.some(({ change }) => change && range(change, from));
  const hasDistances = results.some(({ solution }) => solution?.service);
  const figures = (objective: number | null, solution: Solution | null) => [
    solution ? String(solution.facilities.length) : '-',
    money(objective),
    money(solution?.cost.fixed ?? null),
    money(solution?.cost.transport ?? null),
    ...(hasDistances ? [solution?.service ? amount(solution.service.meanDistance) : '-'] : []),
  ];
  const header = [
    ...['Scenario', 'Status', 'Open', 'Objective', 'Fixed', 'Transport'],
    ...(hasDistances ? ['Mean distance'] : []),
    'Gap',
    ...(against ? [`Against ${against}`] : []),
    ...(hasRange ? ['True change'] : []),
  ];
  const rows = results.map(({ name, status, objective, solution, gap, change }) => [
    name,
    status,
    ...figures(objective, solution),
    percent(gap, 3),
    change ? signed(change.objective, from) : '-',
    change ? range(change, from) : '',
  ]);
  if (baseline) {
    rows.unshift([
      'baseline',
      baseline.feasible ? 'feasible' : 'not feasible',
      ...figures(baseline.objective, baseline.solution),
    ]);
  }
  const why = stopReason === 'gap' ? 'each is within the tolerance, or has no plan' : STOPS[stopReason];
  const reasons = [{ name: 'baseline', reasons: baseline?.violations.slice(0, 3) ?? [] }, ...results].flatMap(
    ({ name, reasons }) => reasons.map((reason) => ({ ...reason, message: `${name}: ${reason.message}` })),
  );
  return paragraphs(
    [
      `${name ? `${name}: ` : ''}${results.length} ${results.length > 1 ? 'results' : 'result'} in ${seconds.toFixed(2)} s (${why})`,
    ],
    columns([header, ...rows.map((row) => header.map((_, column) => row[column] ?? ''))]),
    bullets(reasons),
    safeChoices(response.facilities, results),
  );
}

/** As a share of the other plan's cost, unless that is nothing. */
function signed(difference: number, from: number): string {
  const text = from > 0 ? percent(Math.abs(difference) / from, 2) : money(Math.abs(difference));
  return /[1-9]/.test(text) ? `${difference < 0 ? '-' : '+'}${text}` : text;
}

/** Empty where both ends would read the same. */
function range({ least, most }: Change, from: number): string {
  const [low, high] = [signed(least, from), signed(most, from)];
  return low === high ? '' : `${low} to ${high}`;
}

function safeChoices(facilities: CompareResponse['facilities'], results: readonly ScenarioResult[]): string[] {
  const plans = results.filter(({ solution }) => solution).length;
  const line = (label: string, count: number) => {
    const ids = facilities.filter(({ openIn }) => openIn === count).map(({ id }) => id);
    const more = ids.length > MOST_IDS ? ` and ${ids.length - MOST_IDS} more` : '';
    return ids.length > 0 ? [`${label}: ${ids.slice(0, MOST_IDS).join(', ')}${more}`] : [];
  };
  return plans > 1 ? [...line(`Open in all ${plans} plans`, plans), ...line('Open in none', 0)] : [];
}
