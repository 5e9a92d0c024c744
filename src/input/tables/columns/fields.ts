// The names under which people keep each field. Earlier names win where a table has several.
import type { Reading } from '../../draft.js';

export type Part =
  | 'facilities'
  | 'customers'
  | 'costs'
  | 'distances'
  | 'plants'
  | 'inboundCosts'
  | 'groups'
  | 'solution'
  | 'initialSolution'
  | 'baseline';

export interface Field {
  /** Squashed; the first is the field's own. */
  readonly names: readonly string[];
  /** Names that count only where the table has none of `names`. */
  readonly also?: readonly string[];
  /** Numeric unless this is set. */
  readonly text?: boolean;
  /** What it measures, where a scale or a unit in its header matters. */
  readonly quantity?: 'goods' | 'money';
  /** Its header may say "per unit". */
  readonly perUnit?: boolean;
  readonly compass?: string;
  /** What a blank cell means, where that deserves a warning. */
  readonly blank?: string;
}

export type Fields = Readonly<Record<string, Field>>;

const words = (list: string) => list.split(/\s+/);

export const FACILITY_NOUNS = words('facility site warehouse depot dc plant hub supplier');
export const CUSTOMER_NOUNS = words('customer client shop store outlet');
export const PLANT_NOUNS = words('plant factory supplier vendor mill producer manufacturer');
const FOREIGN_PLANT = words('werk fabrik lieferant usine fournisseur planta fabrica stabilimento fabriek');
const FOREIGN_FACILITY = words('standort lager werk entrepot almacen magazzino magazijn');
const FOREIGN_CUSTOMER = words('kunde kunden filiale cliente klant tienda magasin');

function idNames(nouns: readonly string[]): string[] {
  const suffixes = [...words('id code no nr number nummer'), '', 'name'];
  return suffixes.flatMap((suffix) => nouns.map((noun) => noun + suffix));
}

/** Headers of an id that different places may well share. */
export const LOOSE_ID_NAMES = words('name label location locationname city town');

function identity(nouns: readonly string[], foreign: readonly string[]): Fields {
  return {
    id: { names: ['id', ...idNames(nouns), 'code', ...LOOSE_ID_NAMES], also: idNames(foreign), text: true },
    name: { names: ['name', ...[...nouns, 'location', ...foreign].map((noun) => `${noun}name`), 'label'], text: true },
  };
}

const COORDINATES: Fields = {
  lat: {
    names: words('lat latitude'),
    also: words('breite breitengrad latitud latitudine geolat gpslat'),
    compass: 'NS',
  },
  lon: {
    names: words('lon longitude lng long'),
    also: words('lange laenge langengrad laengengrad longitud longitudine geolon geolng gpslon'),
    compass: 'EW',
  },
  x: { names: words('x xcoord xcoordinate easting'), also: words('coordx xpos posx xkm') },
  y: { names: words('y ycoord ycoordinate northing'), also: words('coordy ypos posy ykm') },
};

export const FACILITY_FIELDS: Fields = {
  ...identity(FACILITY_NOUNS, FOREIGN_FACILITY),
  capacity: {
    names: words('capacity cap maxcapacity supply'),
    also: words('maximumcapacity capacitymax kapazitat kapazitaet capacite capacidad capacidade capacita capaciteit'),
    quantity: 'goods',
    blank: 'unlimited',
  },
  fixedCost: {
    names: words('fixedcost fixedcosts fixed fixcost openingcost setupcost'),
    also: words('fixkosten fixekosten coutfixe coutsfixes costefijo costofijo custofixo costofisso vastekosten'),
    quantity: 'money',
    blank: '0',
  },
  unitCost: {
    names: words('unitcost unitcosts costperunit variablecost handlingcost handling'),
    also: words(
      'costsperunit variablecosts varcost handlingcosts stuckkosten variablekosten coutvariable coutunitaire',
    ),
    quantity: 'money',
    perUnit: true,
    blank: '0',
  },
  minLoad: { names: words('minload minimumload'), quantity: 'goods' },
  status: { names: ['status'], text: true },
  // No header gives these two by itself: see places/rule-columns.ts.
  size: { names: [], text: true },
  group: { names: [], text: true },
  ...COORDINATES,
};

const { capacity, fixedCost, unitCost, status } = FACILITY_FIELDS;

export const PLANT_FIELDS: Fields = {
  ...identity([...PLANT_NOUNS, ...words('source origin site facility')], [...FOREIGN_PLANT, 'standort']),
  capacity: { ...capacity, names: [...capacity.names, 'productioncapacity'] },
  fixedCost,
  unitCost: { ...unitCost, also: [...(unitCost.also ?? []), ...words('productioncostperunit unitproductioncost')] },
  status,
  ...COORDINATES,
};

const joined = (firsts: string, seconds: string) => words(firsts).flatMap((a) => words(seconds).map((b) => a + b));

export const OTHER_MIN_LOADS: Field = {
  names: joined('min minimum minimal', 'throughput volume flow capacity cap output production'),
  also: words('throughputmin volumemin capacitymin loadmin mindestmenge mindestdurchsatz chargeminimale cargaminima'),
};
export const SIZE_NAMES = [
  'size',
  ...joined('size', 'id name option class'),
  ...words('sitesize capacitylevel capacityoption option variant tier level große grosse groesse taille tamano'),
];
export const GROUP_NAMES = words('group groups groupid groupname gruppe groupe grupo');

export const GROUP_FIELDS: Fields = {
  id: { names: ['id', ...GROUP_NAMES, 'name'], text: true },
  minOpen: { names: [...joined('min minimum', 'open sites facilities count'), ...words('min minimum atleast')] },
  maxOpen: { names: [...joined('max maximum', 'open sites facilities count'), ...words('max maximum atmost limit')] },
  facilities: { names: words('facilities members'), text: true },
};

export const CUSTOMER_FIELDS: Fields = {
  ...identity(CUSTOMER_NOUNS, FOREIGN_CUSTOMER),
  demand: {
    names: words('demand quantity qty volume units'),
    also: words('demands bedarf nachfrage menge demande quantite demanda cantidad domanda vraag'),
    quantity: 'goods',
  },
  unservedPenalty: { names: words('unservedpenalty penalty shortagecost'), quantity: 'money', perUnit: true },
  ...COORDINATES,
};

const end = (own: string, nouns: readonly string[], directions: string, foreign: readonly string[]): Field => ({
  names: [own, ...idNames(nouns), ...words(directions)],
  also: idNames([...words(directions), ...foreign]),
  text: true,
});

const facility = end('facility', FACILITY_NOUNS, 'from origin source', [...FOREIGN_FACILITY, 'von', 'shipfrom']);
const customer = end('customer', CUSTOMER_NOUNS, 'to destination', [...FOREIGN_CUSTOMER, 'nach', 'shipto', 'dest']);

export const LANE_FIELDS: Fields = {
  facility,
  customer,
  cost: {
    names: words('cost costs unitcost costperunit transportcost shippingcost freight price rate'),
    also: words('freightcost freightrate transportationcost kosten preis cout prix coste costo custo'),
    quantity: 'money',
    perUnit: true,
  },
};

const receivers = (nouns: readonly string[]) =>
  nouns.filter((noun) => ![...PLANT_NOUNS, ...FOREIGN_PLANT].includes(noun));

export const INBOUND_FIELDS: Fields = {
  plant: end('plant', PLANT_NOUNS, 'from origin source', [...FOREIGN_PLANT, 'von', 'shipfrom']),
  facility: end('facility', receivers(FACILITY_NOUNS), 'to destination', [
    ...receivers(FOREIGN_FACILITY),
    'nach',
    'shipto',
    'dest',
  ]),
  cost: { ...LANE_FIELDS.cost, names: [...LANE_FIELDS.cost.names, ...words('inboundcost inboundcosts')] },
};

const LENGTHS = 'km kms kilometers kilometres mi miles';

export const DISTANCE_FIELDS: Fields = {
  facility,
  customer,
  distance: {
    names: [
      ...words(`distance distances dist mileage ${LENGTHS}`),
      ...joined('distance dist distancein road driving', LENGTHS),
      ...joined('road driving drive travel', 'distance'),
    ],
    also: [
      ...words('entfernung distanz strecke distancia distanza afstand minutes hours time duration'),
      ...joined('travel drive driving transit', 'time minutes hours'),
    ],
  },
};

export const SOLUTION_FIELDS: Fields = {
  facility: { ...facility, names: [...facility.names, 'id', 'name'] },
  customer,
  amount: { names: words('amount quantity qty'), also: words('flow shipped menge'), quantity: 'goods' },
  share: { names: words('share fraction') },
  status: { names: words('open isopen opened selected chosen status'), text: true },
};

const PLAN_SHEETS = words('solution plan assignments');

export const SHEET_NAMES: Record<Part, readonly string[]> = {
  facilities: [...words('facilities sites warehouses depots plants'), ...FACILITY_NOUNS],
  customers: [...words('customers clients shops stores demand'), ...CUSTOMER_NOUNS],
  costs: words('costs cost lanes matrix outbound outboundcosts outboundlanes'),
  plants: [...words('plants factories suppliers vendors mills sources'), ...PLANT_NOUNS],
  inboundCosts: words('inboundcosts inboundcost inbound inboundlanes'),
  distances: words('distances distance roads km miles mileage'),
  groups: words('groups group'),
  solution: PLAN_SHEETS,
  initialSolution: PLAN_SHEETS,
  baseline: PLAN_SHEETS,
};

/** The value of the parameter PART.FIELD. */
export function toldOf(part: Part, field: string, { options }: Reading): string | undefined {
  return options[`${part}.${field}` as keyof typeof options] as string | undefined;
}
