// From the planner's files, and what each is said to hold, to the requests that read them.
import type { PreviewResponse } from '../../contract/api.js';
import { textOf } from '../study/file.js';
import { clash, isWhole, partsOf, type Role } from '../study/roles.js';
import type { Data, StudyFile, TableChoice } from '../study/study.js';

const SPREADSHEET = /\.(csv|tsv|xls[xm]?)(\.gz)?$/i;

export function toForm(parts: readonly (readonly [part: string, file: StudyFile])[]): FormData {
  const form = new FormData();
  for (const [part, { name, bytes }] of parts) form.append(part, new Blob([bytes]), name);
  return form;
}

export function isJson({ name, bytes }: StudyFile): boolean {
  return /\.json(\.gz)?$/i.test(name) || /^\s*(\{|\[\s*["{\d])/.test(textOf(bytes.subarray(0, 100)));
}

/**
 * Rates belong to the assumptions, and are put in when a request is made. Reading needs some, so it gets stand-ins.
 * With `tablesOnly`, what is no table is left out.
 */
export function toUpload({ files, tables, meanings }: Data, tablesOnly = false): [FormData, URLSearchParams] {
  const query = new URLSearchParams();
  const sent = tables.flatMap(({ file: name, sheet, role }) => {
    const file = files.find((each) => each.name === name);
    if (!file || (tablesOnly && (isWhole(role) || isJson(file)))) return [];
    if (isWhole(role) && role !== 'json') query.set('format', role);
    if (sheet !== undefined) for (const part of partsOf(role)) query.set(`${part}.sheet`, sheet);
    return partsOf(role).map((part) => [part, file] as const);
  });
  const parts = new Map(sent);
  const hasLanes = parts.has('costs') || parts.has('distances');
  if (!parts.has('instance')) {
    query.set(...((parts.has('costs') ? ['per', 'unit'] : ['rate', '1']) as [string, string]));
    if (parts.has('plants') && !parts.has('inboundCosts')) query.set('inboundRate', '1');
    if (!parts.has('facilities') && !hasLanes) query.set('greenfield', 'true');
  }
  const applies = (name: string) => {
    if (name === 'capacity') return query.has('format');
    if (name === 'facilities.group') return parts.has('groups');
    const part = name === 'repeatedCustomers' ? 'customers' : name.split('.')[0];
    return part === name || parts.has(part) || (hasLanes && /^(facilities|customers)\./.test(name));
  };
  for (const [name, value] of Object.entries(meanings)) if (applies(name)) query.set(name, value);
  return [toForm([...parts]), query];
}

/** A role for each new file or sheet. Where the guesses leave doubt, it is left for the planner to choose. */
export function chooseRoles(
  added: readonly StudyFile[],
  guesses: PreviewResponse['guesses'],
  before: readonly TableChoice[],
): TableChoice[] {
  const chosen: TableChoice[] = [];
  for (const file of added) {
    const own = guesses.filter((guess) => guess.file === file.name);
    const hasAny = own.some(({ part }) => part);
    const sheets = own.length > 0 ? own : [{ sheet: undefined, part: isJson(file) ? 'json' : undefined }];
    for (const [k, { sheet, part }] of sheets.entries()) {
      // A file that is chosen again, as after a correction, keeps what the planner said of it.
      const said = before.find((old) => old.file === file.name && old.sheet === sheet)?.role;
      const guessed = (part ?? (hasAny || k > 0 ? 'unused' : '')) as Role;
      const role = said || (chosen.some((other) => clash(other.role, guessed)) ? '' : guessed);
      chosen.push({ file: file.name, sheet, role });
    }
  }
  // Every study needs customers, so a lone spreadsheet that says nothing of itself is taken for them.
  const unknown = chosen.filter(({ role }) => role === '');
  const hasCustomers = [...before, ...chosen].some(({ role }) => clash(role, 'customers'));
  if (unknown.length === 1 && !hasCustomers && SPREADSHEET.test(unknown[0].file)) unknown[0].role = 'customers';
  return chosen;
}

/** New tables take the place of old ones of their kind. A file that is left with no use goes. */
export function withTables(data: Data, added: readonly StudyFile[], fresh: readonly TableChoice[]): Data {
  const isOusted = ({ role }: TableChoice) => fresh.some((table) => clash(table.role, role));
  const old = data.tables.filter(({ file }) => !added.some(({ name }) => name === file));
  const staying = old
    .filter(({ file }) => old.some((table) => table.file === file && table.role !== 'unused' && !isOusted(table)))
    .map((table): TableChoice => (isOusted(table) ? { ...table, role: 'unused' } : table));
  const files = [...data.files.filter(({ name }) => staying.some(({ file }) => file === name)), ...added];
  return withChoices({ ...data, files }, [...staying, ...fresh]);
}

/** What was said of a table's columns is forgotten once another table has its role. */
export function withChoices(data: Data, tables: TableChoice[]): Data {
  const holder = (among: readonly TableChoice[], part: string) => {
    const table = among.find(({ role }) => partsOf(role).includes(part));
    return JSON.stringify([table?.file, table?.sheet]);
  };
  const stands = ([name]: [string, string]) =>
    holder(data.tables, name.split('.')[0]) === holder(tables, name.split('.')[0]);
  return {
    ...data,
    files: data.files.filter(({ name }) => tables.some(({ file }) => file === name)),
    tables,
    meanings: Object.fromEntries(Object.entries(data.meanings).filter(stands)),
  };
}
