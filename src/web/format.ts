const style = (options: Intl.NumberFormatOptions) => new Intl.NumberFormat('en', options);
const whole = style({ maximumFractionDigits: 0 });
const fine = style({ maximumFractionDigits: 2 });
const small = style({ maximumSignificantDigits: 3 });
const compact = style({ notation: 'compact', maximumSignificantDigits: 3 });
const NONE = '–';

/**
 * Never with three decimals after a whole part, which many read as thousands. A figure that stands `beside` a large
 * one, as a part does under its total, is as whole as that.
 */
export function figure(value: number | null | undefined, beside = 0): string {
  if (value === null || value === undefined) return NONE;
  const size = Math.abs(value);
  return (size >= 1000 || (beside >= 1000 && size >= 1) ? whole : size >= 1 ? fine : small).format(value);
}

export function roughly(value: number): string {
  return Math.abs(value) < 1000 ? small.format(value) : compact.format(value);
}

export function percent(share: number | null | undefined, digits = 0): string {
  return share === null || share === undefined ? NONE : `${(share * 100).toFixed(digits)}\u00a0%`;
}

/** A share of demand served. It is rounded down, so that 99.97 % does not pass for all. */
export function coverage(share: number): string {
  return percent(Math.floor(share * 1000 + 1e-6) / 1000, share > 1 - 1e-9 ? 0 : 1);
}

export function signed(value: number, format: (size: number) => string = figure): string {
  const text = format(Math.abs(value));
  return /[1-9]/.test(text) ? `${value < 0 ? '−' : '+'}${text}` : text;
}

export function length(value: number | undefined, unit: string): string {
  return figure(value, 10 * (value ?? 0)) + (unit && value !== undefined ? `\u00a0${unit}` : '');
}

export function count(amount: number, noun: string): string {
  return `${figure(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

export function someOf(ids: readonly string[], most = 6): string {
  const rest = ids.length - most;
  return ids.slice(0, most).join(', ') + (rest > 0 ? ` and ${figure(rest)} more` : '');
}

/** Letters that Unicode does not split into a base and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  ł: 'l',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  ı: 'i',
  ħ: 'h',
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
};

/** Text as it is searched: "Łódź" is found by "lodz". */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[łøđðıħßæœþ]/g, (letter) => PLAIN_LETTERS[letter]);
}
