// The names under which people keep each field. Earlier names win where a table has several.
import { squash } from '../../contract/wording.js';
import type { Cell } from './sheet.js';

export interface Field {
  /** Squashed; the first is the field's own. */
  readonly names: readonly string[];
  /** Numeric unless this is set. */
  readonly text?: boolean;
  readonly compass?: string;
  /** What a blank cell means, where that deserves a warning. */
  readonly blank?: string;
}

export type Fields = Readonly<Record<string, Field>>;

const words = (list: string) => list.split(' ');

const FACILITY = words('facility site warehouse depot dc plant hub supplier');
const CUSTOMER = words('customer client shop store outlet');

function idNames(nouns: readonly string[]): string[] {
  return [...words('id code no nr number'), '', 'name'].flatMap((suffix) => nouns.map((noun) => noun + suffix));
}

const ownId = (nouns: readonly string[]): Field => ({
  names: ['id', ...idNames(nouns), ...words('code name label location locationname city town')],
  text: true,
});

const COORDINATES: Fields = {
  lat: { names: words('lat latitude'), compass: 'NS' },
  lon: { names: words('lon longitude lng long'), compass: 'EW' },
  x: { names: words('x xcoord xcoordinate easting') },
  y: { names: words('y ycoord ycoordinate northing') },
};

export const FACILITY_FIELDS: Fields = {
  id: ownId(FACILITY),
  capacity: { names: words('capacity cap maxcapacity supply'), blank: 'unlimited' },
  fixedCost: { names: words('fixedcost fixedcosts fixed fixcost openingcost setupcost'), blank: '0' },
  unitCost: { names: words('unitcost unitcosts costperunit variablecost handlingcost handling'), blank: '0' },
  status: { names: ['status'], text: true },
  ...COORDINATES,
};

export const CUSTOMER_FIELDS: Fields = {
  id: ownId(CUSTOMER),
  demand: { names: words('demand quantity qty volume units') },
  unservedPenalty: { names: words('unservedpenalty penalty shortagecost') },
  ...COORDINATES,
};

const facility: Field = { names: ['facility', ...idNames(FACILITY), ...words('from origin source')], text: true };
const customer: Field = { names: ['customer', ...idNames(CUSTOMER), ...words('to destination')], text: true };

export const LANE_FIELDS: Fields = {
  facility,
  customer,
  cost: { names: words('cost costs unitcost costperunit transportcost shippingcost freight price rate') },
};

export const SOLUTION_FIELDS: Fields = {
  facility: { ...facility, names: [...facility.names, 'id', 'name'] },
  customer,
  amount: { names: words('amount quantity qty') },
};

export const SHEET_NAMES = {
  facilities: [...words('facilities sites warehouses depots plants'), ...FACILITY],
  customers: [...words('customers clients shops stores demand'), ...CUSTOMER],
  costs: words('costs cost lanes matrix'),
  solution: words('solution plan assignments'),
};

/** A header without its case, spacing, and any unit in brackets. */
export function headerName(cell: Cell): string {
  return squash(
    String(cell)
      .slice(0, 200)
      .replace(/\(.*\)|\[.*\]/g, ''),
  );
}

export function countFields(fields: Fields, cells: readonly Cell[]): number {
  const present = new Set(cells.map(headerName));
  return Object.values(fields).filter(({ names }) => names.some((name) => present.has(name))).length;
}
