// The service's messages in a planner's words, and the answers that they invite as things to click.
import type { Fault } from '../../contract/api.js';

export const FIELDS: Record<string, string> = {
  id: 'Id',
  name: 'Name',
  demand: 'Demand',
  capacity: 'Capacity',
  fixedCost: 'Fixed cost',
  unitCost: 'Cost per unit',
  minLoad: 'Minimum load',
  status: 'Open or closed',
  size: 'Size',
  group: 'Group',
  lat: 'Latitude',
  lon: 'Longitude',
  x: 'x',
  y: 'y',
  unservedPenalty: 'Unserved cost per unit',
  facility: 'Site',
  customer: 'Customer',
  plant: 'Plant',
  cost: 'Cost',
  distance: 'Distance',
  amount: 'Amount',
  share: 'Share of demand',
  minOpen: 'Fewest sites',
  maxOpen: 'Most sites',
  facilities: 'Sites in the group',
};

const TERMS: Record<string, string> = {
  facility: 'site',
  facilities: 'sites',
  Facility: 'Site',
  Facilities: 'Sites',
  instance: 'data',
  fixedCost: 'fixed cost',
  unitCost: 'cost per unit',
  minLoad: 'minimum load',
  minOpen: '“Fewest sites”',
  maxOpen: '“Most sites”',
  maxDistance: '“Longest delivery”',
  unservedPenalty: '“Unserved cost per unit”',
  timeLimitSeconds: 'the time limit',
  initialSolution: 'the earlier plan',
};

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const PARAMETER = String.raw`\b((?:facilities|customers|costs|distances|plants|inboundCosts|groups|initialSolution)\.\w+|headerScales|repeatedCustomers|idCase|decimal|encoding|distanceUnit)=(${QUOTED}|[\p{L}\p{N}_#-]+)`;
/** What stands for a value that the message cannot know. */
const PLACEHOLDER = /^(HEADER|NAME)$/;

export interface Remedy {
  name: string;
  value: string;
  label: string;
}

/** What a message quotes, and the names in `files`, are the planner's own text and stay as they are. */
export function inPlainWords(message: string, files: readonly string[] = []): string {
  const own = files.map((name) => name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const terms = new RegExp([...own, `the "(\\w+)"\\?`, QUOTED, PARAMETER, '[\\p{L}\\p{N}_]+'].join('|'), 'gu');
  return message.replace(terms, (word, field) => {
    if (field && Object.hasOwn(FIELDS, field)) return `the ${FIELDS[field].toLowerCase()}?`;
    return Object.hasOwn(TERMS, word) && !files.includes(word) ? TERMS[word] : word;
  });
}

/** Takes the sentences that name parameters out of a message, and gives those parameters as remedies. */
export function withRemedies(message: string): { text: string; remedies: Remedy[] } {
  const remedies: Remedy[] = [];
  const sentences = message.match(new RegExp(`(?:${QUOTED}|[^.?]|[.?](?! ))+[.?]?`, 'gu')) ?? [];
  const kept = sentences.filter((sentence, k) => {
    const found = [...sentence.matchAll(new RegExp(`${QUOTED}|${PARAMETER}`, 'gu'))].filter(([, name]) => name);
    for (const [, name, text] of found.filter(([, , text]) => !PLACEHOLDER.test(text))) {
      const value = text[0] === '"' ? JSON.parse(text) : text;
      remedies.push({ name, value, label: labelOf(name, value) });
    }
    return found.length === 0 || k === 0;
  });
  const distinct = [...new Map(remedies.map((remedy) => [remedy.label, remedy])).values()];
  return {
    text: kept.join('').trim(),
    remedies: distinct.sort((a, b) => Number(a.value === 'none') - Number(b.value === 'none')),
  };
}

/** Several columns that may each hold one field make one question. */
export function asQuestions(faults: readonly Fault[]): Fault[] {
  const doubt = new RegExp(`^Is the column (?:${QUOTED}|\\d+) the ("\\w+"\\?)`, 'u');
  return faults.flatMap((fault) => {
    const alike = faults.filter(({ pointer, detail }) => pointer === fault.pointer && doubt.test(detail));
    if (alike.length < 2 || !alike.includes(fault)) return fault;
    const choices = alike.map(({ detail }) => detail.replace(doubt, '')).join('');
    return alike[0] === fault
      ? { ...fault, detail: `Which column is the ${doubt.exec(fault.detail)?.[1]}${choices}` }
      : [];
  });
}

function labelOf(name: string, value: string): string {
  const field = name.split('.')[1];
  const meaning = (FIELDS[field] ?? field ?? '').toLowerCase();
  if (field === 'rows') return `Each row is a ${FIELDS[value]?.toLowerCase() ?? value}`;
  if (field && value === 'none') return `No column is the ${meaning}`;
  if (field) return `${value[0] === '#' ? `Column ${value.slice(1)}` : `“${value}”`} is the ${meaning}`;
  return OPTIONS[name]?.choices[value] ?? `Read it as ${value}`;
}

/** What can be said of all the files at once. The empty choice leaves it to the service. */
export const OPTIONS: Record<string, { label: string; choices: Record<string, string> }> = {
  decimal: {
    label: 'Decimal mark',
    choices: { '': 'Work it out', point: 'A point: 1,234.5', comma: 'A comma: 1.234,5' },
  },
  repeatedCustomers: { label: 'Rows that repeat a customer', choices: { '': 'Ask me', sum: 'Add up their demand' } },
  headerScales: {
    label: 'A scale in a header, such as (000s)',
    choices: { '': 'Ask me', apply: 'Multiply by the scale', ignore: 'Read the numbers as written' },
  },
  idCase: {
    label: 'YORK in one table, York in another',
    choices: { '': 'Ask me', ignore: 'Ignore upper and lower case' },
  },
  distanceUnit: { label: 'A table of distances is in', choices: { '': 'Its own unit', km: 'Kilometres', mi: 'Miles' } },
};
