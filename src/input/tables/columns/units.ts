// Scales and units in headers, such as "Fixed cost (k$)" and "Demand (t per month)".
import { Faults } from '../../../contract/error.js';
import { figure, quote } from '../../../contract/wording.js';
import type { Measure, Reading } from '../../draft.js';
import type { Table } from '../table.js';
import type { Field } from './fields.js';
import { readHeader } from './header.js';

/** Notes what a column's header says of its numbers, and returns what they must be multiplied by. */
export function noteMeasure(
  table: Table,
  column: number,
  { quantity }: Pick<Field, 'quantity'>,
  reading: Reading,
): number {
  if (!quantity) return 1;
  const title = String(table.titles[column] ?? '');
  const { scale, units } = readHeader(title);
  reading.measures.push({ place: table.inHeader(table.title(column)), title, quantity, scale, units });
  return reading.options.headerScales === 'apply' ? scale : 1;
}

export function scaled(value: number, scale: number): number {
  // Rounded, so that 1.1 thousand is 1100 exactly.
  return scale === 1 ? value : Number((value * scale).toPrecision(15));
}

const named = ({ title, place }: Measure) => `${quote(title)} in ${place.file}`;

/** Call it once all tables are read. */
export function checkMeasures({ measures, options, warnings }: Reading): void {
  const faults = new Faults();
  for (const measure of options.headerScales ? [] : measures.filter(({ scale }) => scale !== 1)) {
    const { place, quantity, scale } = measure;
    const factor = scale > 1 ? figure(scale) : `1/${figure(1 / scale)}`;
    const choice = `Set headerScales=apply to multiply them by ${factor}, or headerScales=ignore.`;
    const other = measures.find((other) => other.quantity === quantity && other.scale !== scale);
    if (other) faults.add(place, `The numbers are in another scale than those of ${named(other)}. ${choice}`);
    const message = `The header ${named(measure)} has a scale, but its numbers were read as written. ${choice}`;
    warnings.push({ code: 'scale-not-applied', message });
  }
  faults.throwIfAny();

  for (const dimension of ['goods', 'money', 'time'] as const) {
    const [first, ...rest] = measures.filter(({ units }) => units[dimension] !== undefined);
    const other = rest.find(({ units }) => units[dimension] !== first.units[dimension]);
    if (!other) continue;
    const message = `${named(first)} and ${named(other)} have different units. Their numbers were not converted.`;
    warnings.push({ code: 'units-differ', message });
  }
}
