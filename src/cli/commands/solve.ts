import { type Command, Option } from 'commander';
import type { Backend } from '../../backend/backend.js';
import type { Places, SolveResponse, TraceEntry } from '../../contract/api.js';
import { listGreenfield } from '../../contract/greenfield.js';
import type { RawRequest } from '../../contract/request.js';
import { toCsv } from '../../output/csv.js';
import { requireCoordinates, toGeoJson } from '../../output/geojson.js';
import { solveWorkbook } from '../../output/workbook/workbook.js';
import { openBackend, type ServerOptions } from '../backend.js';
import { EXIT } from '../errors.js';
import {
  ANSWER_FLAGS,
  addFlags,
  addServerFlags,
  examples,
  INSTANCE_FLAGS,
  pick,
  SETTING_FLAGS,
  toQuery,
  withFlags,
} from '../flags.js';
import { addInputFlags, readBody } from '../input.js';
import { interruption } from '../interrupt.js';
import { print, printCsv, printJson, tell, withStatus } from '../output.js';
import { progressLine, solveSummary } from '../summary.js';
import { requireWritable, saveWorkbook } from '../workbook.js';

interface Options extends ServerOptions, Record<string, unknown> {
  readonly initialSolution?: string;
  readonly xlsx?: string;
  readonly json?: true;
  readonly csv?: true;
  readonly geojson?: true;
}

const EXIT_CODES = { optimal: EXIT.done, feasible: EXIT.done, infeasible: EXIT.infeasible, unknown: EXIT.unknown };

export function addSolve(program: Command): void {
  const command = program
    .command('solve')
    .description('solve an instance; Ctrl-C gives the best plan so far')
    .argument('[file]', 'JSON or benchmark text, plain or gzipped; - or none is standard input')
    .option('--initial-solution <file>', 'start from this plan, such as an earlier response')
    .addOption(new Option('--json', "write only the API's response").conflicts(['csv', 'geojson']))
    .addOption(new Option('--csv', 'write only the assignments').conflicts('geojson'))
    .option('--geojson', 'write only the sites, customers and flows')
    .option('--xlsx <file>', 'also save the answer as a workbook')
    .addHelpText(
      'after',
      examples(
        'cflp solve request.json',
        'cflp solve cap41.txt.gz --format orlib --sourcing multi --gap-tolerance 0 --json',
        'cflp solve --facilities sites.csv --customers shops.csv --rate 0.05 --csv > plan.csv',
        'cflp solve --plants mills.csv --facilities sites.csv --customers shops.csv --rate 0.05 --inbound-rate 0.025',
        'cflp solve --customers shops.csv --greenfield --max-open 8 --rate 1',
        'cflp solve request.json --service-levels 300:0.9 --budget 2e6 --detour 1.3',
        'cflp solve --url http://localhost:3000 --time-limit-seconds 60 < request.json',
      ),
    )
    .action(solve);
  addInputFlags(command);
  addFlags(command, 'Settings:', { ...SETTING_FLAGS, ...ANSWER_FLAGS });
  addServerFlags(command);
}

async function solve(file: string | undefined, options: Options): Promise<void> {
  const { xlsx, geojson } = options;
  if (xlsx !== undefined) await requireWritable(xlsx);
  const body = await readBody(file, options, { initialSolution: options.initialSolution });
  const raw = { ...body, query: toQuery(pick(options, { ...INSTANCE_FLAGS, ...SETTING_FLAGS, ...ANSWER_FLAGS })) };
  const backend = openBackend(options);
  const places =
    geojson || xlsx !== undefined ? listGreenfield((await backend.call('convert', raw)).instance) : undefined;
  if (geojson && places) requireCoordinates(places);

  const response = await solveWithProgress(backend, raw);
  process.exitCode = EXIT_CODES[response.status];
  if (options.json) printJson(response);
  else show(response, options, geojson && places);
  if (xlsx !== undefined) await saveWorkbook(xlsx, solveWorkbook(response, places));
}

/** With `places`, as GeoJSON. */
function show(response: SolveResponse, options: Options, places?: Places): void {
  for (const { message } of response.warnings) tell(`warning: ${withFlags(message)}`);
  if (!places && !options.csv) {
    print(solveSummary(response));
    return;
  }

  // These two forms have no room for the status and its reasons.
  for (const line of solveSummary({ ...response, solution: null })) tell(line);
  if (places) printJson(toGeoJson(places, response.solution));
  else printCsv(toCsv(response.solution));
}

function solveWithProgress(backend: Backend, raw: RawRequest): Promise<SolveResponse> {
  let latest: TraceEntry | undefined;
  let startedAt = performance.now();
  const onProgress = (entry: TraceEntry) => {
    // The solver's clock leaves out the wait for a worker.
    if (!latest) startedAt = performance.now() - 1000 * entry.seconds;
    latest = entry;
  };
  const status = () => progressLine((performance.now() - startedAt) / 1000, latest);
  return withStatus(status, backend.solve(raw, { stop: interruption(), onProgress }));
}
