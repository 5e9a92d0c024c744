export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

export function fixed(value: number | null | undefined, digits: number): string | null {
  return value?.toFixed(digits).replace(/^-(?=[0.]*$)/, '') ?? null;
}

export function pValue(p: number): string {
  return p < 0.0001 ? '< 0.0001' : p.toFixed(p < 0.1 ? 4 : 2);
}

export function listed(items: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(items);
}
