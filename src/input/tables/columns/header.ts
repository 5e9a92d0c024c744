// What a header says: a name, and perhaps a unit and a scale, as in "Fixed cost (k$ per year)".
import { squash } from '../../../contract/wording.js';
import type { Cell } from '../sheet.js';

export interface Header {
  /** Without its case, spacing, and anything in brackets. */
  readonly name: string;
  /** Every word, in lower case and without accents. */
  readonly words: readonly string[];
  /** The words outside brackets that are no unit, scale or year. */
  readonly core: readonly string[];
  /** It says "per unit", "/t" or the like. */
  readonly perUnit: boolean;
  /** What its numbers must be multiplied by. */
  readonly scale: number;
  readonly units: Partial<Record<Dimension, string>>;
}

export type Dimension = 'goods' | 'money' | 'time';

/** Each group lists the spellings of one unit. */
const UNITS: Record<Dimension, string> = {
  goods: `unit units pcs pc pieces piece items item each ea stk stuck, kg kgs kilo kilos kilograms,
    t ton tons tonne tonnes tonnen mt, kt, lb lbs pounds, cwt, pallet pallets plt pal paletten palette, case cases,
    box boxes, carton cartons, m3 cbm, l litre litres liter liters, hl, gal gallon gallons, teu, kwh, mwh, order orders,
    parcel parcels, truckloads loads`,
  money: `usd $ dollar dollars, eur € euro euros, gbp £, chf, jpy ¥, cny rmb, inr ₹ rs, cad, aud, nzd, brl, mxn, sek,
    nok, dkk, pln, czk, huf, zar`,
  time: `year years yr annum annual yearly pa jahr, quarter quarterly, month months mo monthly monat,
    week weeks wk weekly woche, day days daily tag`,
};

const UNIT_OF = new Map(
  Object.entries(UNITS).flatMap(([dimension, groups]) =>
    groups.split(',').flatMap((group) => {
      const spellings = group.trim().split(/\s+/);
      return spellings.map((word) => [word, { dimension: dimension as Dimension, unit: spellings[0] }] as const);
    }),
  ),
);

const SCALES: [RegExp, number][] = [
  [/^(k|thousands?|tsd|tausend|milliers?|thous|ths)$/, 1e3],
  [/^(lakhs?)$/, 1e5],
  [/^(m|mm|mn|mio|mln|mill?|millions?|millionen|millones)$/, 1e6],
  [/^(crores?)$/, 1e7],
  [/^(bn|billions?|mrd)$/, 1e9],
  [/^(hundreds?)$/, 100],
];

const FILLER = /^(in|of|per|total|deg|degrees?|dd|wgs|84|(fy)?(19|20)\d\d)$/;

function wordsOf(text: string): string[] {
  const spaced = text
    .replace(/(?<!\d)(10\^3|10³|1e3)(?!\d)/gi, ' thousand ')
    .replace(/(?<!\d)(10\^6|10⁶|1e6)(?!\d)/gi, ' million ')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/_/g, ' ')
    .replace(/(?<![\p{L}\d])(k|m|t)(eur|usd|gbp|chf|sek|nok|dkk|pln|€)(?!\p{L})/giu, (_, scale, money) =>
      /m/i.test(scale) ? ` million ${money}` : ` thousand ${money}`,
    )
    .replace(/(?<!\p{L})k(?=\p{Lu}\p{Ll}{2})/gu, 'k ')
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/(?<![\p{L}\d])x? ?1?[,.' ]?000[,.' ]?000'?s?(?![\p{L}\d])/gu, ' million ')
    .replace(/(?<![\p{L}\d])x? ?1?[,.' ]?000'?s?(?![\p{L}\d])/gu, ' thousand ')
    .replace(/(?<![\p{L}\d])100s?(?![\p{L}\d])/gu, ' hundred ')
    .replace(/(\p{L}{3})(\d)/gu, '$1 $2')
    .replace(/\bp\.a\b/g, 'pa')
    .replace(/\/|\b(pro|je|par|por)\b/g, ' per ')
    // Metres and months are no millions.
    .replace(/\b(sq|square|cu|cubic|linear)[. ]*m\b|\bm ?[\^ ] ?[23]\b/g, ' m3 ')
    .replace(/ per +m\b/g, ' per mo ');
  return spaced.match(/[\p{L}\p{N}]+|[\p{Sc}%]/gu) ?? [];
}

const scaleOf = (word: string) => SCALES.find(([pattern]) => pattern.test(word))?.[1];

export function headerName(cell: Cell): string {
  return squash(outsideBrackets(cell));
}

function outsideBrackets(cell: Cell): string {
  return String(cell)
    .slice(0, 200)
    .replace(/\(.*\)|\[.*\]/g, '');
}

export function readHeader(cell: Cell): Header {
  const words = wordsOf(String(cell).slice(0, 200));
  const units: Header['units'] = {};
  let scale = 1;
  let perUnit = words.length === 2 && words[1] === 'unit';
  words.forEach((word, k) => {
    const factor = scaleOf(word);
    if (factor) scale = words[k - 1] === 'per' ? scale / factor : scale * factor;
    const { dimension, unit } = UNIT_OF.get(word) ?? {};
    if (dimension && unit !== 'unit') units[dimension] ??= unit;
    if (dimension === 'goods' && words.slice(Math.max(0, k - 2), k).includes('per')) perUnit = true;
  });
  const core = wordsOf(outsideBrackets(cell)).filter((word, k) => {
    const dimension = UNIT_OF.get(word)?.dimension;
    // In "unit cost" and "units sold", the first word is part of the name.
    return dimension ? k === 0 && dimension === 'goods' : !scaleOf(word) && !FILLER.test(word);
  });
  return { name: headerName(cell), words, core, perUnit, scale, units };
}
