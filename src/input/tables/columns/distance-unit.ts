import type { Faults } from '../../../contract/error.js';
import { quote } from '../../../contract/wording.js';
import type { Reading } from '../../draft.js';
import type { Table } from '../table.js';
import { readHeader } from './header.js';

const UNITS = [
  { name: 'kilometres', unit: 'km', spelling: /^(kms?|kilomet(er|re)s?)$/ },
  { name: 'miles', unit: 'mi', spelling: /^(mi|miles?|mileage)$/ },
  { name: 'metres', unit: 'm', spelling: /^(m|met(er|re)s?)$/ },
  { name: 'time', unit: 'time', spelling: /^(mins?|minutes?|h|hrs?|hours?|secs?|seconds?|time|duration)$/ },
];

/** Distances are never converted, so a unit in their header must be that of the rest of the request. */
export function checkDistanceUnit(table: Table, column: number, faults: Faults, { options, warnings }: Reading): void {
  const title = String(table.titles[column] ?? '');
  const { words } = readHeader(title);
  const stated = UNITS.find(({ spelling }) => words.some((word) => spelling.test(word)));
  const { distanceUnit } = options;
  if (!stated || stated.unit === (distanceUnit ?? 'km')) return;
  if (distanceUnit) {
    const detail = `The header ${quote(title)} gives ${stated.name}, but distanceUnit is ${distanceUnit}. Distances are not converted: make the two agree, or leave distanceUnit out.`;
    faults.add(table.inHeader(table.title(column)), detail);
  } else if (stated.unit !== 'time') {
    const remedy = stated.unit === 'mi' ? ' Set distanceUnit=mi to confirm that.' : '';
    const message = `${table.file}: ${quote(title)} was read as written, so the rate and every other distance are in ${stated.name} too.${remedy}`;
    warnings.push({ code: 'distance-unit-assumed', message });
  }
}
