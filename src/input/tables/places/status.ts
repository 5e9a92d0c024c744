import { quote, quoteSome } from '../../../contract/wording.js';
import type { Reading } from '../../draft.js';
import { headerName } from '../columns/header.js';
import type { Records } from '../records.js';

const STATUSES = new Map([
  ...['open', 'existing'].map((word) => [word, 'open'] as const),
  ...['candidate', 'potential', 'proposed', 'optional', 'new', 'greenfield'].map(
    (word) => [word, 'candidate'] as const,
  ),
  ['closed', 'closed'],
]);

const YES = /^(yes|y|true|1|1\.0|x|ja|oui|si|sí|wahr|vrai)$/i;
const NO = /^(no|n|false|0|0\.0|nein|non|falsch|faux)$/i;

/** What yes and no mean under a header. */
const QUESTIONS: [RegExp, yes: string, no: string][] = [
  [/closed|exclude/, 'closed', 'candidate'],
  [/available|active|enabled|allowed/, 'candidate', 'closed'],
  [/open|exist|mandatory|required|forced|current|keep/, 'open', 'candidate'],
];

export const isStatusWord = (text: string) => STATUSES.has(text.toLowerCase());
export const isYesOrNo = (text: string) => YES.test(text) || NO.test(text);

export const mayBeOpen = (text: string) => STATUSES.get(text.toLowerCase()) === 'candidate';

/** Whether a plan's row says that its facility is open; undefined if it says something else. */
export function saysOpen(text: string): boolean | undefined {
  if (YES.test(text) || /^(open|existing|active)$/i.test(text)) return true;
  return text === '' || NO.test(text) || /^(closed|inactive)$/i.test(text) || mayBeOpen(text) ? false : undefined;
}

/** Puts the contract's statuses in place of the table's words. What it does not know stays, for the schema to refuse. */
export function translateStatuses({ values, locate }: Records, { warnings }: Reading): void {
  const { file, column = '' } = locate(0, 'status');
  const [, yes, no] = QUESTIONS.find(([pattern]) => pattern.test(headerName(column))) ?? [];
  const existing: unknown[] = [];
  let answered = false;
  values.forEach((facility, k) => {
    if (facility.status === undefined) return;
    const word = String(facility.status).toLowerCase();
    const answer = YES.test(word) ? yes : NO.test(word) ? no : undefined;
    answered ||= answer !== undefined;
    if (word === 'existing') existing.push(facility.id ?? k + 1);
    facility.status = STATUSES.get(word) ?? answer ?? word;
  });
  if (answered) {
    const message = `${file}: in the column ${quote(column)}, took yes as the status "${yes}" and no as "${no}".`;
    warnings.push({ code: 'status-assumed', message });
  }
  if (existing.length > 0) {
    const message = `${file}: the status "existing" forbids closing ${quoteSome(existing)}. Write "candidate" for a site that may close.`;
    warnings.push({ code: 'existing-stays-open', message });
  }
}
