import { isDeepStrictEqual } from 'node:util';
import type { ApiSettings, Counts, FileOptions, Greenfield } from '../contract/api.js';
import { Faults, type Locate, type Place, refusal } from '../contract/error.js';
import { COLUMNS, parameterFault, SETTINGS, SOLVE_PARAMETERS } from '../contract/schema.js';
import { unknownName } from '../contract/suggest.js';
import { quote, shorten } from '../contract/wording.js';
import type { DraftInbound, DraftInstance, Located } from './draft.js';

export const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export function inQuery(name: string): Place {
  return { pointer: `?${shorten(name)}` };
}

export function readQuery(
  pairs: Iterable<[string, string]>,
  known: readonly string[] = SOLVE_PARAMETERS,
): { settings: ApiSettings; options: FileOptions; counts?: string } {
  const settings: Record<string, unknown> = {};
  const options: Record<string, unknown> = {};
  const faults = new Faults();
  for (const [name, text] of pairs) {
    const target = SETTINGS.includes(name) ? settings : options;
    const value = (COLUMNS.includes(name) ? unquoted : (LISTS.get(name)?.read ?? typed))(text.trim());
    if (!known.includes(name)) {
      faults.add(inQuery(name), unknownName('parameter', name, alike(name, known)));
    } else if (name in target && !isDeepStrictEqual(target[name], name === 'counts' ? text : value)) {
      faults.add(inQuery(name), 'Given twice, with different values.');
    } else {
      target[name] = name === 'encoding' || name === 'counts' ? text : value;
      const fault = parameterFault(name, target[name]);
      if (fault) faults.add(inQuery(name), fault + (LISTS.get(name)?.form ?? ''));
    }
  }
  faults.throwIfAny();
  const { counts, ...others } = options;
  return { settings, options: others, ...(typeof counts === 'string' && { counts }) };
}

export function readCounts(text: string): Located<Counts> {
  const locate = () => inQuery('counts');
  const [, from, to = from] = /^(\d{1,15})(?:\s*(?:-|–|\.\.)\s*(\d{1,15}))?$/.exec(text.trim()) ?? [];
  if (!from) throw refusal(422, locate(), `${quote(text)} is not a range of counts. The form is 3-12, or 5 for one.`);
  return { value: { from: Number(from), to: Number(to) }, locate };
}

/** Those of the known parameters that a misspelt one may mean: of the same part, or of none. */
function alike(name: string, known: readonly string[]): readonly string[] {
  const partOf = (parameter: string) => parameter.slice(0, parameter.indexOf('.') + 1);
  const siblings = known.filter((other) => partOf(other) === partOf(name));
  return siblings.length > 0 ? siblings : known;
}

/** Messages put quotes around a header that has spaces, and callers copy them. */
function unquoted(text: string): string {
  return /^"[^"]*"$/.test(text) ? text.slice(1, -1) : text;
}

function typed(text: string): string | number | boolean {
  if (DECIMAL.test(text)) return Number(text);
  return text === 'true' || text === 'false' ? text === 'true' : text;
}

function listOf(read: (item: string) => unknown): (text: string) => unknown[] {
  return (text) => (text === '' ? [] : text.split(',').map((item) => read(item.trim())));
}

function serviceLevel(text: string): object {
  const [, within, share, percent] = /^(.*?)(?::(.*?)(%?))?$/s.exec(text) ?? [];
  const value = share === undefined ? share : typed(share.trim());
  const isPercent = percent && typeof value === 'number';
  return { within: typed(within.trim()), share: isPercent ? Number((value / 100).toPrecision(15)) : value };
}

/** The parameters that hold a list, and the form to show beside a fault. */
const LISTS = new Map([
  ['serviceLevels', { read: listOf(serviceLevel), form: ' The form is DISTANCE:SHARE, as in 300:0.9,600:0.99.' }],
  ['distanceBands', { read: listOf(typed), form: ' The form is 100,250,500.' }],
]);

/** The instance with the query's scalar fields in place of its own. */
export function withScalars(instance: DraftInstance, options: FileOptions): DraftInstance {
  const { sourcing, minOpen, maxOpen, unservedPenalty, per, rate, maxDistance } = options;
  const { distanceUnit, detour, budget, serviceLevels } = options;
  const { type } = instance.costs;
  if (type !== 'distance' && rate !== undefined) {
    throw refusal(422, inQuery('rate'), `Does not apply, since the costs are of type "${type}".`);
  }
  return {
    ...instance,
    greenfield: greenfieldOf(options, instance.greenfield),
    ...given({ sourcing, minOpen, maxOpen, unservedPenalty, distanceUnit, detour, budget, serviceLevels }),
    costs: { ...instance.costs, ...given({ per, rate, maxDistance }) },
    ...given({ inboundCosts: inboundCostsOf(options, instance) }),
  };
}

/** The instance's own inbound costs, if any, as the query changes them. */
function inboundCostsOf(options: FileOptions, { plants, inboundCosts: own }: DraftInstance): DraftInbound | undefined {
  const { inboundRate, inboundMaxDistance: maxDistance } = options;
  if (inboundRate === undefined && maxDistance === undefined) return own;
  const place = inQuery(inboundRate === undefined ? 'inboundMaxDistance' : 'inboundRate');
  if (!plants) throw refusal(422, place, 'Does not apply, since there are no plants.');
  if (own && own.type !== 'distance') {
    throw refusal(422, place, `Does not apply, since the inbound costs are of type "${own.type}".`);
  }
  const rate = inboundRate ?? own?.rate;
  return rate === undefined ? undefined : { ...own, type: 'distance', rate, ...given({ maxDistance }) };
}

const GREENFIELD_PARAMETERS = {
  capacity: 'greenfieldCapacity',
  fixedCost: 'greenfieldFixedCost',
  unitCost: 'greenfieldUnitCost',
  minLoad: 'greenfieldMinLoad',
} as const;

/** The instance's own greenfield, if any, as the query changes it. */
export function greenfieldOf(options: FileOptions, own?: Greenfield): Greenfield | undefined {
  const fields = Object.entries(GREENFIELD_PARAMETERS).filter(([, name]) => options[name] !== undefined);
  if (options.greenfield === false) {
    for (const [, name] of fields) throw refusal(422, inQuery(name), 'Does not apply, since greenfield is false.');
    return undefined;
  }
  if (!options.greenfield && fields.length === 0) return own;
  return { ...own, ...Object.fromEntries(fields.map(([key, name]) => [key, options[name]])) };
}

/** Locates in the query what the query has overridden. */
export function withQuery(locate: Locate, options: FileOptions): Locate {
  return (...path) => {
    const [field, key] = path;
    if (field === 'costs' && key === 'maxDistance' && key in options) return inQuery(key);
    if (field === 'inboundCosts' && 'inboundRate' in options) return inQuery('inboundRate');
    const parameters = Object.entries(GREENFIELD_PARAMETERS).filter(([own]) => key === undefined || own === key);
    const names = field === 'greenfield' ? [...(key ? [] : [field]), ...parameters.map(([, name]) => name)] : [field];
    const name = names.find((name) => name in options);
    return name === undefined ? locate(...path) : inQuery(String(name));
  };
}

function given(fields: object): object {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}
