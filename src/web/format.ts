const whole = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const fine = new Intl.NumberFormat('en', { maximumSignificantDigits: 5 });
const NONE = '–';

export function figure(value: number | null | undefined): string {
  if (value === null || value === undefined) return NONE;
  return (Math.abs(value) >= 10_000 ? whole : fine).format(value);
}

export function percent(share: number | null, digits = 0): string {
  return share === null ? NONE : `${(share * 100).toFixed(digits)}\u00a0%`;
}

export function count(amount: number, noun: string): string {
  return `${figure(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

/** The change from one cost to another, such as "+1,200 (+3.10 %)". */
export function change(from: number, to: number): string {
  const size = Math.abs(to - from);
  if (size <= 1e-9 * Math.max(from, to)) return 'No change';
  const sign = to > from ? '+' : '−';
  return `${sign}${figure(size)}${from > 0 ? ` (${sign}${percent(size / from, 2)})` : ''}`;
}

export function someOf(ids: readonly string[], most = 6): string {
  const rest = ids.length - most;
  return ids.slice(0, most).join(', ') + (rest > 0 ? ` and ${figure(rest)} more` : '');
}
