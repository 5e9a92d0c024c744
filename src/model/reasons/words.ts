const NAMED = 8;

/** Twelve digits show any excess past the capacity tolerance, and hide the noise of 0.1 + 0.2. */
export const figure = (value: number): string => String(Number(value.toPrecision(12)));

/** An id in quotes, with its line breaks and quotes escaped. */
export const quote = (id: string): string => JSON.stringify(id);

export const counted = (count: number, one: string, many: string): string => `${count} ${count === 1 ? one : many}`;

/** Describes the first few items and counts the rest. */
export function listed<T>(items: readonly T[], describe: (item: T) => string): string {
  const named = items.slice(0, NAMED).map(describe).join(', ');
  return items.length > NAMED ? `${named} and ${items.length - NAMED} more` : named;
}
