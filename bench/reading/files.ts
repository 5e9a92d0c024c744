// Seeded tables to read, as people's programs export them.

export interface Files {
  readonly parts: Record<string, Buffer>;
  readonly query: string;
  readonly lanes: number;
}

const FACILITIES = 200;
const CUSTOMERS = 20_000;

const facilityId = (i: number) => `W${String(i).padStart(3, '0')}`;
const customerId = (j: number) => `C${String(j).padStart(5, '0')}`;
const costOf = (i: number, j: number) => (1 + ((7919 * i + 104_729 * j) % 99_991) / 100).toFixed(2);
const range = (length: number) => [...Array(length).keys()];

function places(): Record<string, Buffer> {
  const sites = range(FACILITIES).map((i) => `${facilityId(i)},${4000 + i},${90_000 + i}\n`);
  const shops = range(CUSTOMERS).map((j) => `${customerId(j)},${1 + (j % 30)}\n`);
  return {
    facilities: Buffer.from(`id,capacity,fixedCost\n${sites.join('')}`),
    customers: Buffer.from(`id,demand\n${shops.join('')}`),
  };
}

function table(header: string, rowsOf: (i: number) => string, footer = ''): Files {
  const costs = Buffer.concat([header, ...range(FACILITIES).map(rowsOf), footer].map((text) => Buffer.from(text)));
  return { parts: { ...places(), costs }, query: 'per=unit', lanes: FACILITIES * CUSTOMERS };
}

function list(header: string, line: (facility: string, customer: string, cost: string) => string, footer = ''): Files {
  const rowsOf = (i: number) => range(CUSTOMERS).map((j) => line(facilityId(i), customerId(j), costOf(i, j)));
  return table(header, (i) => rowsOf(i).join(''), footer);
}

export const FORMS: Record<string, () => Files> = {
  'list, every cell quoted': () =>
    list('"facility","customer","cost"\r\n', (f, c, cost) => `"${f}","${c}","${cost}"\r\n`),
  'list, no quotes': () => list('facility,customer,cost\n', (f, c, cost) => `${f},${c},${cost}\n`),
  'list, decimal commas and a total': () =>
    list('Werk;Kunde;Preis\n', (f, c, cost) => `${f};${c};${cost.replace('.', ',')}\n`, 'Summe;;1\n'),
  matrix: () =>
    table(
      `facility,${range(CUSTOMERS).map(customerId)}\n`,
      (i) => `${facilityId(i)},${range(CUSTOMERS).map((j) => costOf(i, j))}\n`,
    ),
};
