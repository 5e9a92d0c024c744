// Everything that leaves the page as a file. Each is made from the result on show, with no new search.
import type { CompareResponse, ScenarioResult } from '../../contract/api.js';
import { listGreenfield } from '../../contract/greenfield.js';
import { tallyOpen, withChange } from '../../output/comparison.js';
import { toGeoJson } from '../../output/geojson.js';
import { failure } from '../api/failure.js';
import { count, figure } from '../format.js';
import { creditsOf } from '../map/map.js';
import { board, frame, scene, showsToday } from '../map/subject.js';
import { instanceOf, networkFor, study } from '../planning/state.js';
import { baseline } from '../planning/today.js';
import { toInstance } from '../study/assumptions.js';
import { STUDY_ENDING, writeStudy } from '../study/file.js';
import type { Result } from '../study/study.js';

export function saveAs(name: string, content: BlobPart, type = ''): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function save(ending: string, content: BlobPart, type?: string): void {
  saveAs(
    (study.value.title
      .replace(/[\\/:*?"<>|\p{Cc}]/gu, ' ')
      .trim()
      .slice(0, 80) || 'Study') + ending,
    content,
    type,
  );
}

export function saveStudy(): void {
  save(STUDY_ENDING, writeStudy(study.value), 'application/json');
}

export function saveJson({ answer }: Result): void {
  save(' plan.json', JSON.stringify(answer, null, 2), 'application/json');
}

export async function saveCsv({ answer }: Result): Promise<void> {
  const { toCsv } = await import('../../output/csv.js');
  save(' plan.csv', toCsv(answer.solution), 'text/csv');
}

export function saveGeoJson(result: Result): void {
  const places = listGreenfield(toInstance(instanceOf(result), result.assumptions));
  save(' plan.geojson', JSON.stringify(toGeoJson(places, result.answer.solution)), 'application/geo+json');
}

export async function savePicture({ answer }: Result): Promise<void> {
  const shown = showsToday.value ? baseline.value?.answer : answer;
  const sites = scene.value?.solution?.facilities.length;
  const figures = sites === undefined ? '' : `: ${count(sites, 'site')}, total cost ${figure(shown?.objective)}`;
  const title = `${study.value.title}${showsToday.value ? ', today' : ''}${figures}`;
  const picture = await board.value?.photograph(title, creditsOf(frame.value).join(' · '));
  if (!picture) throw failure('There is no picture', 'Go to a view that shows the map, and try again.');
  save(' map.png', picture, 'image/png');
}

/** The names and coordinates of the places of these results. */
function labelsOf(results: readonly Result[]) {
  const networks = [...new Set(results.map(networkFor))];
  return {
    facilities: networks.flatMap(({ sites }) => sites),
    customers: networks.flatMap(({ customers }) => customers),
    plants: networks.flatMap(({ plants }) => plants),
  };
}

const BASELINE_PRICES = {
  code: 'baseline-prices',
  message: 'The baseline is today’s network, at the prices and demand of the plan that was on show.',
};

const writer = () => import('../../output/workbook/workbook.js');

export async function saveWorkbook(result: Result): Promise<void> {
  const { solveWorkbook, XLSX_TYPE } = await writer();
  const { answer } = result;
  // A point of the curve, or a stopped search, has no stop reason or time of its own. The writer leaves those out.
  const response = { stats: {}, ...answer, name: study.value.title, warnings: answer.warnings ?? [] };
  const bytes = await solveWorkbook(response as Parameters<typeof solveWorkbook>[0], labelsOf([result]));
  save(' plan.xlsx', bytes as Uint8Array<ArrayBuffer>, XLSX_TYPE);
}

/** Several results side by side, set against today's network if that has a cost. */
export async function saveComparison(what: string, compared: readonly Result[]): Promise<void> {
  const { comparisonWorkbook, XLSX_TYPE } = await writer();
  const { answer: today, evaluation } = baseline.value ?? {};
  const { objective = null, lowerBound, solution } = today ?? {};
  const open = solution?.facilities.map(({ id }) => id) ?? [];
  const reference =
    objective === null ? undefined : { against: 'baseline' as const, objective, lowerBound: lowerBound ?? 0, open };
  const results = compared.map(
    ({ answer, count: sites, name }): ScenarioResult =>
      withChange({ ...answer, name: name ?? count(sites ?? 0, 'site') }, reference),
  );
  const opened = results.flatMap(({ solution }) => solution?.facilities.map(({ id }) => id) ?? []);
  const response = {
    name: study.value.title,
    baseline: evaluation,
    results,
    facilities: tallyOpen([], opened),
    warnings: evaluation ? [BASELINE_PRICES] : [],
  };
  const bytes = await comparisonWorkbook(response as unknown as CompareResponse, labelsOf(compared));
  save(` ${what}.xlsx`, bytes as Uint8Array<ArrayBuffer>, XLSX_TYPE);
}
