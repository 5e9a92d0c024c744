import { spaceOf } from '../../contract/geometry.js';
import { toCsv } from '../../output/csv.js';
import { toGeoJson } from '../../output/geojson.js';
import type { Client } from '../api/client.js';
import { REQUEST_FILE, toCurl } from '../api/curl.js';
import { byId, element, setText } from '../dom.js';
import type { Planner } from '../planning/planner.js';
import { gapOf, type Progress } from '../planning/run.js';
import type { Store } from '../planning/store.js';

export function mountDownloads(store: Store, planner: Planner, client: Client): void {
  const [json, csv, geoJson, curl] = ['json', 'csv', 'geojson', 'curl'].map((name) =>
    byId<HTMLButtonElement>(`export-${name}`),
  );
  const solution = () => store.state.progress.plan?.solution ?? null;

  json.addEventListener('click', () => {
    save('plan.json', 'application/json', JSON.stringify(toAnswer(store.state.progress), null, 2));
  });
  csv.addEventListener('click', () => save('plan.csv', 'text/csv', toCsv(solution())));
  geoJson.addEventListener('click', () => {
    const { dataset } = store.state;
    if (dataset) save('plan.geojson', 'application/geo+json', JSON.stringify(toGeoJson(dataset.instance, solution())));
  });
  curl.addEventListener('click', () => {
    const request = planner.request();
    if (request) copy(toCurl(new URL('v1/solve', document.baseURI).href, request, client.key !== ''));
  });

  store.watch(
    ({ dataset, progress }) => [dataset, progress.plan, progress.response],
    ({ dataset, progress: { plan, response } }) => {
      json.disabled = !plan && !response;
      csv.disabled = !plan;
      geoJson.disabled = !plan || !dataset || !spaceOf(dataset.instance);
      curl.disabled = !dataset;
      setText(byId('export-note'), '');
    },
  );
}

/** The server's response or, for a stopped solve, those of its fields that the stream has told. */
function toAnswer(progress: Progress): object {
  const { response, plan, lowerBound, trace } = progress;
  return response ?? { status: 'feasible', ...plan, lowerBound, gap: gapOf(progress), trace };
}

function save(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function copy({ command, file }: ReturnType<typeof toCurl>): Promise<void> {
  const note = byId('export-note');
  const saved = file ? `The command reads ${REQUEST_FILE}, which was downloaded.` : '';
  if (file) save(REQUEST_FILE, 'application/json', file);
  try {
    await navigator.clipboard.writeText(command);
    setText(note, `Copied. ${saved}`);
  } catch {
    // Browsers give no clipboard to a page served over plain HTTP from another machine.
    const text = byId<HTMLTextAreaElement>('curl-text');
    text.value = command;
    byId<HTMLDialogElement>('curl-dialog').showModal();
    text.select();
    setText(note, saved);
  }
}
