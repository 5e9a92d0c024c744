const MAX_SHOWN = 80;

export function shorten(text: string): string {
  return text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text;
}

/** A caller's name for a file or a column, short and on one line. */
export function plain(text: string): string {
  return shorten(text).replace(/\p{Cc}+/gu, ' ');
}

/** A caller's value for a message: short, and with control characters escaped. */
export function quote(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(shorten(value));
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function quoteSome(values: readonly unknown[]): string {
  const shown = values.slice(0, 10).map(quote).join(', ');
  return values.length > 10 ? `${shown} and ${values.length - 10} more` : shown;
}

export function figure(count: number): string {
  return count.toLocaleString('en-US');
}

/** A name without its case, accents, spacing and punctuation. */
export function squash(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}
