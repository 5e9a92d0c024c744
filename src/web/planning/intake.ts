// Takes in the planner's files, and has the service read them whenever they or their meaning change.
import { batch, signal } from '@preact/signals';
import type { ConvertResponse, Problem, TablePreview } from '../../contract/api.js';
import { client } from '../api/client.js';
import { failure, toProblem } from '../api/failure.js';
import { assumptionsOf } from '../study/assumptions.js';
import { isStudyFile, readStudy } from '../study/file.js';
import { isWhole, objection, type Role } from '../study/roles.js';
import { type Data, EMPTY, type Study, type StudyFile } from '../study/study.js';
import { cancelJob, change, report, study, trouble, view } from './state.js';
import { chooseRoles, isJson, toForm, toUpload, withTables } from './upload.js';

export const isReading = signal(false);
export const previews = signal<TablePreview[]>([]);
/** Why the files as they stand cannot be read. */
export const refusal = signal<Problem | null>(null);

const NOT_COMPARED = {
  code: 'unused-setting',
  message: 'The counts and scenarios of this request are not used. Draw the curve and keep scenarios here.',
};

let connection = new AbortController();

/** Runs one step of reading, in place of any that is under way. */
export async function reading(step: (signal: AbortSignal) => Promise<void>): Promise<void> {
  connection.abort();
  connection = new AbortController();
  const { signal } = connection;
  isReading.value = true;
  trouble.value = null;
  try {
    await step(signal);
  } catch (error) {
    if (!signal.aborted) report(error, () => reading(step));
  }
  if (!signal.aborted) isReading.value = false;
}

export function mayLeaveStudy(): boolean {
  const { scenarios, result, example } = study.value;
  const hasWork = scenarios.length > 0 || (result !== null && !example);
  return !hasWork || confirm('This closes the current study. Whatever you have not saved to a file is lost. Go on?');
}

export function startStudy(next: Study): void {
  connection.abort();
  batch(() => {
    cancelJob();
    study.value = next;
    previews.value = [];
    isReading.value = false;
    refusal.value = trouble.value = null;
    view.value = next.result ? 'plan' : 'data';
  });
}

async function load(file: File): Promise<StudyFile> {
  const buffer = await file.arrayBuffer().catch(() => {
    throw failure('The file cannot be read', `${file.name} is a folder, or has changed since it was chosen.`);
  });
  // The service names a file as it was sent, but for these characters and past this length.
  return { name: file.name.replace(/["\\\p{Cc}]/gu, '_').slice(-80), bytes: new Uint8Array(buffer) };
}

export async function openStudy(file: File): Promise<void> {
  try {
    const opened = readStudy(await load(file));
    if (!mayLeaveStudy()) return;
    startStudy(opened);
    if (!opened.data.source) await readData();
  } catch (error) {
    report(error);
  }
}

/** `role` is for a file whose contents the planner has named by where it was chosen. */
export function addFiles(chosen: readonly File[], role?: Role): Promise<void> {
  return reading(async (signal) => {
    const added = [...new Map((await Promise.all(chosen.map(load))).map((file) => [file.name, file])).values()];
    const saved = added.find(isStudyFile);
    if (saved) return openStudy(new File([saved.bytes], saved.name));
    const asked = toForm(added.filter((file) => !isJson(file)).map((file) => ['file', file]));
    const encoding = study.value.data.meanings.encoding;
    const query = new URLSearchParams(encoding ? { encoding } : {});
    const guesses = asked.has('file') ? (await client.preview(asked, query, signal)).guesses : [];
    let fresh = chooseRoles(added, guesses, study.value.example ? [] : study.value.data.tables);
    if (role) {
      const holder = fresh.find((table) => table.role === role) ?? fresh[0];
      const kept = (table: (typeof fresh)[number]) =>
        study.value.data.tables.find(({ file, sheet }) => file === table.file && sheet === table.sheet)?.role;
      fresh = fresh.map((table) => ({ ...table, role: table === holder ? role : (kept(table) ?? 'unused') }));
    }
    if (study.value.example && fresh.some((table) => table.role !== 'baseline' && table.role !== 'unused')) {
      if (!mayLeaveStudy()) return;
      study.value = { ...EMPTY, search: study.value.search };
    }
    const { title, data } = study.value;
    change({ title: title || added[0].name.replace(/(\.\w+)+$/, '') });
    await read(withTables(data, added, fresh), signal);
    if (!role || !study.value.data.source) view.value = 'data';
  });
}

export function readData(data = study.value.data): Promise<void> {
  return reading((signal) => read(data, signal));
}

/** An empty value leaves the matter to the service again. */
export function say(meanings: Record<string, string>): Promise<void> {
  const { data } = study.value;
  const all = Object.entries({ ...data.meanings, ...meanings }).filter(([, value]) => value !== '');
  return readData({ ...data, meanings: Object.fromEntries(all) });
}

/** The previews are not stored, so they are fetched when they are first looked at. */
export async function showPreviews(data: Data, signal: AbortSignal): Promise<void> {
  const [form, query] = toUpload(data, true);
  const { tables } = [...form.keys()].length > 0 ? await client.preview(form, query, signal) : { tables: [] };
  signal.throwIfAborted();
  previews.value = tables;
}

export async function read(data: Data, signal: AbortSignal): Promise<void> {
  const hadToday = study.value.data.tables.some(({ role }) => role === 'baseline');
  const { sources } = study.value;
  cancelJob();
  change({ data: { ...data, source: null }, ...(hadToday && { today: null }) });
  try {
    await showPreviews(data, signal);
    const isComplete = !objection(data.tables.map(({ role }) => role));
    const converted = isComplete && (await client.convert(...toUpload(data), signal));
    signal.throwIfAborted();
    refusal.value = null;
    if (converted) take(data, converted, sources);
  } catch (error) {
    const problem = toProblem(error);
    if (signal.aborted || ![400, 413, 415, 422].includes(problem.status)) throw error;
    refusal.value = problem;
  }
}

/** Data that reads as it did before keeps its key, so that the plans made from it stay up to date. */
function take(data: Data, converted: ConvertResponse, sources: Study['sources']): void {
  const { instance, settings, initialSolution, baseline, counts, scenarios } = converted;
  const warnings = counts || scenarios ? [...converted.warnings, NOT_COMPARED] : converted.warnings;
  const { assumptions, search, today, title } = study.value;
  const hasToday = data.tables.some(({ role }) => role === 'baseline');
  const text = JSON.stringify([instance, settings]);
  const known = Object.keys(sources).find(
    (key) => JSON.stringify([sources[key].instance, sources[key].settings]) === text,
  );
  const source = known ?? `${Math.max(0, ...Object.keys(sources).map(Number)) + 1}`;
  const isNewCase = !known && data.tables.some(({ role }) => isWhole(role));
  const { algorithm, alpha, timeLimitSeconds = search.timeLimitSeconds } = settings ?? {};
  const kept = known && { ...sources[known], warnings };
  change({
    title: (isNewCase && instance.name) || title,
    data: { ...data, source },
    sources: {
      ...sources,
      [source]: kept || { instance, settings, warnings, initialSolution: hasToday ? undefined : initialSolution },
    },
    assumptions: isNewCase ? assumptionsOf(instance) : assumptions,
    search: isNewCase && settings ? { algorithm, alpha, timeLimitSeconds } : search,
    today: hasToday ? (initialSolution ?? null) : (isNewCase && baseline) || today,
  });
}
