import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { CliError } from '../errors.js';
import { INSTANCE_FLAGS, pick, TABLE_FLAGS } from '../flags.js';
import { type Body, type Part, readInput, readParts, toBody } from '../input.js';
import { tell } from '../output.js';
import type { ExperimentInstance } from './experiment.js';
import type { ListedInstance } from './instance-list.js';
import type { ExperimentOptions } from './options.js';

const DEFAULT_SET = 'instances';

/** Held in memory, so that a file that is edited during the experiment does not change it. */
export interface LoadedInstance extends ExperimentInstance {
  readonly body: Body;
  readonly options: ListedInstance['options'];
}

export async function loadInstances(files: readonly string[], options: ExperimentOptions): Promise<LoadedInstance[]> {
  const tables = pick(options, TABLE_FLAGS) as Record<string, string>;
  const given = [...files.map((instance) => ({ instance })), ...(Object.keys(tables).length > 0 ? [tables] : [])];
  if (given.length > 0 === (options.list !== undefined)) {
    throw new CliError('Give the instances either as files or with --list. See --help.');
  }
  const rows = options.list
    ? await selectRows(options.list, options)
    : given.map((paths) => ({ paths, options: {}, isInfeasible: false }));
  if (options.referenceObjective !== undefined && rows.length > 1) {
    throw new CliError(
      '--reference-objective is for one instance. For several, use the column "objective" of a --list.',
    );
  }

  const contents = new Map<string, Uint8Array>();
  const readOnce = async (path: string) => {
    const bytes = contents.get(path) ?? (await readInput(path));
    contents.set(path, bytes);
    return bytes;
  };
  const instances = new Map<string, LoadedInstance>();
  for (const row of rows) {
    const instance = await load(row, await readParts(row.paths, readOnce), options);
    if (instances.has(instance.name)) {
      throw new CliError(`Two instances are named "${instance.name}". Rename one, or name them in a --list.`);
    }
    instances.set(instance.name, instance);
  }
  return [...instances.values()];
}

async function load(row: ListedInstance, parts: readonly Part[], flags: ExperimentOptions): Promise<LoadedInstance> {
  const options = pick({ ...flags, ...row.options }, INSTANCE_FLAGS);
  const hash = createHash('sha256').update(JSON.stringify(Object.entries(options).sort()));
  for (const { name, bytes } of parts) hash.update(`\n${name} ${bytes.length}\n`).update(bytes);
  // A list may hold the same instance under both sourcings.
  const suffix = row.options.sourcing ? ` (${row.options.sourcing})` : '';
  return {
    name: nameOf(row) + suffix,
    set: (row.set ?? flags.set?.join(', ') ?? DEFAULT_SET) + suffix,
    digest: `sha256:${hash.digest('hex')}`,
    reference: flags.referenceObjective ?? row.reference ?? null,
    body: await toBody(parts),
    options,
  };
}

function nameOf({ name, paths }: ListedInstance): string {
  return name ?? basename(Object.values(paths)[0]).replace(/(\.[a-z]\w{0,3})?(\.gz)?$/i, '');
}

async function selectRows(path: string, options: ExperimentOptions): Promise<ListedInstance[]> {
  const { decimal, encoding, set, name, sourcing } = options;
  const { readInstanceList } = await import('./instance-list.js');
  const { rows, warnings } = await readInstanceList(path, await readInput(path), { decimal, encoding });
  for (const { message } of warnings) tell(`warning: ${message}`);

  let selected = rows;
  const keep = (column: string, wanted: readonly string[] | undefined, of: (row: ListedInstance) => unknown) => {
    const present = [...new Set(selected.map(of))];
    const absent = wanted?.find((value) => !present.includes(value));
    if (absent !== undefined) {
      const some = present.slice(0, 20).join(', ') + (present.length > 20 ? ', …' : '');
      throw new CliError(`${path}: no row has the ${column} "${absent}". There are: ${some}.`);
    }
    if (wanted) selected = selected.filter((row) => wanted.some((value) => value === of(row)));
  };
  if (rows.some((row) => row.set)) keep('set', set, (row) => row.set ?? DEFAULT_SET);
  keep('name', name, nameOf);
  keep('sourcing', sourcing ? [sourcing] : undefined, (row) => row.options.sourcing ?? sourcing);

  const feasible = selected.filter((row) => !row.isInfeasible);
  if (feasible.length === 0) throw new CliError(`${path}: every chosen row is of the kind "infeasible".`);
  if (feasible.length < selected.length) {
    tell(`warning: ${path}: left out the rows of the kind "infeasible": ${selected.length - feasible.length}.`);
  }
  return feasible;
}
