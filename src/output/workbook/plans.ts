// The sheets that list what is in plans. In a comparison, each row begins with its scenario.
import type { Facility, Places, Solution } from '../../contract/api.js';
import { idsOf } from '../../contract/ids.js';
import { type Column, type Table, toTable } from './write.js';

export const MONEY = '#,##0.00';
export const SHARE = '0.0%';

export interface NamedPlan {
  readonly scenario?: string;
  readonly solution: Solution;
}

/** For the names and coordinates of places. Greenfield sites are among the facilities, as `listGreenfield` has them. */
export type Labels = Partial<Pick<Places, 'facilities' | 'customers' | 'plants'>>;

type Place = Pick<Facility, 'id' | 'name' | 'lat' | 'lon' | 'x' | 'y'>;
type Row<Entry> = Entry & { scenario?: string };
type Assignment = Partial<Solution['assignments'][number]> & { customer: string };

export function lookUp(places: readonly Place[] = []): (id?: string) => Place | undefined {
  const byId = new Map<string | undefined, Place>(idsOf(places).map((id, k) => [id, places[k]]));
  return (id) => byId.get(id);
}

function table<Entry>(
  name: string,
  plans: readonly NamedPlan[],
  entriesOf: (solution: Solution) => Entry[],
  columns: Column<Entry>[],
): Table {
  const rows = plans.flatMap(({ scenario, solution }) =>
    entriesOf(solution).map((entry) => (scenario === undefined ? entry : { ...entry, scenario }) as Row<Entry>),
  );
  return toTable<Row<Entry>>(name, rows, [
    { title: 'scenario', read: (row) => row.scenario, optional: true },
    ...columns,
  ]);
}

function field<Entry extends Partial<Record<Key, string | number | null>>, Key extends string>(
  title: Key,
  more: Partial<Column<Entry>> = {},
): Column<Entry> {
  return { title, read: (entry) => entry[title], ...more };
}

/** The sites of all `plans`, and the assignments of the `detailed` ones. Unserved demand has a row with no facility. */
export function planTables(plans: readonly NamedPlan[], detailed: readonly NamedPlan[], labels: Labels): Table[] {
  const [facility, customer, plant] = [labels.facilities, labels.customers, labels.plants].map(lookUp);
  const loaded = (title: string, placeOf: typeof facility): Column<Solution['facilities'][number]>[] => [
    { title, read: ({ id }) => id },
    { title: 'name', read: ({ id }) => placeOf(id)?.name, optional: true },
    field('size', { optional: true }),
    field('load'),
    field('utilization', { format: SHARE }),
    ...(['lat', 'lon', 'x', 'y'] as const).map((axis) => ({
      title: axis,
      read: (site: Place & { id: string }) => site[axis] ?? placeOf(site.id)?.[axis],
      optional: true,
    })),
  ];
  const tables = [
    table('Sites', plans, ({ facilities }) => facilities, loaded('facility', facility)),
    table<Assignment>('Assignments', detailed, ({ assignments, unserved }) => [...assignments, ...unserved], [
      field('customer'),
      field('facility'),
      field('amount'),
      field('cost', { format: MONEY }),
      field('distance', { format: MONEY, optional: true }),
      { title: 'customer name', read: (row) => customer(row.customer)?.name, optional: true },
      { title: 'facility name', read: (row) => facility(row.facility)?.name, optional: true },
    ]),
  ];
  if (!plans.some(({ solution }) => solution.plants)) return tables;
  return [
    ...tables,
    table('Plants', plans, ({ plants = [] }) => plants, loaded('plant', plant)),
    table<NonNullable<Solution['inbound']>[number]>('Inbound', plans, ({ inbound = [] }) => inbound, [
      field('plant'),
      field('facility'),
      field('amount'),
      field('cost', { format: MONEY }),
    ]),
  ];
}
