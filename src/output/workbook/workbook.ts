// A response as an xlsx workbook. It needs nothing but the response, and runs in a browser too.
import type { CompareResponse, ScenarioResult, SolveResponse, Warning } from '../../contract/api.js';
import { figure, quoteSome } from '../../contract/wording.js';
import { type Labels, lookUp, MONEY, planTables, SHARE } from './plans.js';
import { type Column, type Table, toCell, toTable, type Value, writeWorkbook } from './write.js';

export const XLSX_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

/** A comparison lists the assignments of as many plans as fit in this many rows, and always those of one. */
export const MOST_COMPARED_ASSIGNMENTS = 200_000;

type Figures = Pick<ScenarioResult, 'objective' | 'solution' | 'reasons'> &
  Partial<Pick<ScenarioResult, 'name' | 'lowerBound' | 'gap' | 'change'>> & { status: string };

export function solveWorkbook(response: SolveResponse, labels: Labels = {}): Promise<Uint8Array> {
  const { name, stopReason, solution, stats, reasons, warnings } = response;
  const plans = solution ? [{ solution }] : [];
  return writeWorkbook([
    summary([
      ['name', name],
      ...figureColumns([response]).map(({ title, read, format }): Item => [title, read(response), format]),
      ['stop reason', stopReason],
      ['seconds', stats.seconds, '0.00'],
    ]),
    ...planTables(plans, plans, labels),
    warningTable([...reasons, ...warnings]),
  ]);
}

export function comparisonWorkbook(response: CompareResponse, labels: Labels = {}): Promise<Uint8Array> {
  const { name, baseline, results, facilities, stopReason, seconds } = response;
  const status = baseline?.feasible ? 'feasible' : 'not feasible';
  const today = baseline ? [{ ...baseline, name: baselineName(results), status, reasons: baseline.violations }] : [];
  const rows: Figures[] = [...today, ...results];
  const plans = rows.flatMap(({ name, solution }) => (solution ? [{ scenario: name, solution }] : []));
  let room = MOST_COMPARED_ASSIGNMENTS;
  const detailed = plans.filter(({ solution }, k) => {
    room -= solution.assignments.length + solution.unserved.length;
    return k === 0 || room >= 0;
  });
  const left = plans.slice(detailed.length).map(({ scenario }) => scenario);
  const message = `The workbook holds up to ${figure(MOST_COMPARED_ASSIGNMENTS)} assignments, so those of ${quoteSome(left)} are left out. The JSON answer has them.`;
  const facility = lookUp(labels.facilities);
  return writeWorkbook([
    summary([
      ['name', name],
      ['results', results.length],
      ['results with a plan', results.filter(({ solution }) => solution).length],
      ['baseline objective', baseline?.objective, MONEY],
      ['base objective', results[0]?.objective, MONEY],
      ['changes are against', results.find(({ change }) => change)?.change?.against],
      ['stop reason', stopReason],
      ['seconds', seconds, '0.00'],
    ]),
    toTable('Scenarios', rows, [{ title: 'scenario', read: ({ name }) => name }, ...figureColumns(rows)]),
    toTable('Open in', facilities, [
      { title: 'facility', read: ({ id }) => id },
      { title: 'name', read: ({ id }) => facility(id)?.name, optional: true },
      { title: 'results', read: ({ openIn }) => openIn },
    ]),
    ...planTables(plans, detailed, labels),
    warningTable([
      ...response.warnings,
      ...(left.length > 0 ? [{ code: 'assignments-left-out', message }] : []),
      ...rows.flatMap(({ name, reasons }) => reasons.map((reason) => ({ ...reason, scenario: name }))),
    ]),
  ]);
}

/** A scenario may be called "baseline" too. */
function baselineName(results: readonly ScenarioResult[], name = 'baseline'): string {
  return results.some((result) => result.name === name) ? baselineName(results, `(${name})`) : name;
}

function figureColumns(rows: readonly Figures[]): Column<Figures>[] {
  const optional = (title: string, read: Column<Figures>['read'], format = MONEY) => ({
    title,
    read,
    format,
    optional: true,
  });
  const bands = new Set(
    rows.flatMap(({ solution }) => solution?.service?.within.map(({ distance }) => distance) ?? []),
  );
  const shareWithin = (distance: number, service: NonNullable<Figures['solution']>['service']) =>
    service?.within.find((band) => band.distance === distance)?.share;
  return [
    { title: 'status', read: ({ status }) => status },
    { title: 'objective', read: ({ objective }) => objective, format: MONEY },
    { title: 'lower bound', read: ({ lowerBound }) => lowerBound, format: MONEY },
    { title: 'gap', read: ({ gap }) => gap, format: '0.000%' },
    { title: 'open facilities', read: ({ solution }) => solution?.facilities.length },
    optional('change', ({ change }) => change?.objective),
    optional('least change', ({ change }) => change?.least),
    optional('most change', ({ change }) => change?.most),
    ...(['fixed', 'transport', 'handling', 'unserved', 'plants', 'inbound'] as const).map((part) =>
      optional(`${part === 'plants' ? 'plant' : part} cost`, ({ solution }) => solution?.cost[part]),
    ),
    optional('mean distance', ({ solution }) => solution?.service?.meanDistance),
    optional('longest distance', ({ solution }) => solution?.service?.maxDistance),
    ...[...bands]
      .sort((a, b) => a - b)
      .map((band) => optional(`demand within ${band}`, ({ solution }) => shareWithin(band, solution?.service), SHARE)),
    optional('opened', ({ change }) => change?.opened.join(', ')),
    optional('closed', ({ change }) => change?.closed.join(', ')),
  ];
}

type Item = [title: string, value: Value, format?: string];

function summary(items: readonly Item[]): Table {
  const known: Item[] = [['item', 'value'], ...items.filter(([, value]) => value !== undefined && value !== null)];
  return { name: 'Summary', rows: known.map(([title, value, format]) => [toCell(title), toCell(value, format)]) };
}

/** With the reasons why there is no plan, and the rules that a baseline breaks. */
function warningTable(notes: readonly (Warning & { scenario?: string })[]): Table {
  return toTable('Warnings', notes, [
    { title: 'scenario', read: ({ scenario }) => scenario, optional: true },
    { title: 'code', read: ({ code }) => code },
    { title: 'message', read: ({ message }) => message },
  ]);
}
