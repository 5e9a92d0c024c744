import { strToU8, zipSync } from 'fflate';
import { readEvaluateRequest } from '../../../src/input/request.js';
import { convert, LIMITS, upload } from '../support.js';

/** Two sites and two customers, for a test to change one table of. */
export const TABLES = {
  facilities: 'id,capacity,fixedCost,lat,lon\nGent,90,300,51.05,3.72\nLille,90,200,50.63,3.06',
  customers: 'id,demand,lat,lon\nMons,20,50.45,3.95\nArras,35,50.29,2.78',
};

/** What was read, with the warnings' messages as one text. A part that is undefined is not sent. */
export async function read(files, query = files.costs ? 'per=unit' : 'rate=1') {
  const { instance, warnings } = await convert(upload(withTables(files), query));
  return { ...instance, warnings, said: warnings.map(({ message }) => message).join('\n') };
}

function withTables(files) {
  return Object.fromEntries(Object.entries({ ...TABLES, ...files }).filter(([, file]) => file !== undefined));
}

export const idsOf = (places) => places.map(({ id }) => id);
export const demandsOf = ({ customers }) => Object.fromEntries(customers.map(({ id, demand }) => [id, demand]));

/** The lanes of a list or a matrix, each as "facility customer cost". */
export function lanesOf({ facilities, customers, costs }) {
  const lanes =
    costs.lanes ??
    costs.values.flatMap((row, i) =>
      row.map((cost, j) => ({ facility: facilities[i].id, customer: customers[j].id, cost })),
    );
  return lanes
    .filter(({ cost }) => cost !== null)
    .map(({ facility, customer, cost }) => `${facility} ${customer} ${cost}`);
}

/** The open facilities of a plan, and its shipments if it has any, each as "facility customer amount". */
export async function readPlan(files, query = 'rate=1') {
  const { instance, plan, assigned, warnings } = await readEvaluateRequest(upload(withTables(files), query), LIMITS);
  const { facilityIds, customerIds } = instance;
  const shipment = (amount, k) => `${facilityIds[plan.facility[k]]} ${customerIds[plan.customer[k]]} ${amount}`;
  return {
    open: facilityIds.filter((_, i) => plan.open[i]),
    shipments: assigned ? Array.from(plan.amount, shipment) : undefined,
    warnings,
  };
}

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/**
 * An xlsx file. A sheet is `{ name, rows, state?, after?, kind? }`. A cell is a number, text, or `[attributes, xml]`;
 * the style `s="k"` has the k-th of `formats`, from 1. `edit` rewrites the XML of every part.
 */
export function workbook(sheets, { calc = '', formats = [], parts = {}, edit = (xml) => xml } = {}) {
  const strings = [];
  const cell = (value, address) => {
    if (value === null) return '';
    if (Array.isArray(value)) return `<c r="${address}" ${value[0]}>${value[1]}</c>`;
    if (typeof value === 'number') return `<c r="${address}"><v>${value}</v></c>`;
    return `<c r="${address}" t="s"><v>${strings.push(value) - 1}</v></c>`;
  };
  const row = (cells, r) =>
    `<row r="${r + 1}">${cells.map((value, c) => cell(value, `${String.fromCharCode(65 + c)}${r + 1}`)).join('')}</row>`;
  const each = (list, write) => list.map((item, k) => write(item, k + 1)).join('');
  const files = { ...parts };
  sheets.forEach(({ rows = [], more = '', after = '', kind = 'worksheet' }, k) => {
    const data = kind === 'worksheet' ? `<sheetData>${rows.map(row).join('')}${more}</sheetData>` : '';
    files[`xl/${kind}s/sheet${k + 1}.xml`] = `<${kind} xmlns="${MAIN}">${data}${after}</${kind}>`;
  });
  const tabs = each(
    sheets,
    ({ name = 'Sheet', state = 'visible' }, k) =>
      `<sheet name="${name}" sheetId="${k}" state="${state}" r:id="r${k}"/>`,
  );
  const targets = each(
    sheets,
    ({ kind = 'worksheet' }, k) =>
      `<Relationship Id="r${k}" Type="${RELATIONS}/${kind}" Target="${kind}s/sheet${k}.xml"/>`,
  );
  const codes = each(
    formats,
    (code, k) => `<numFmt numFmtId="${170 + k}" formatCode="${code.replaceAll('"', '&quot;')}"/>`,
  );
  const styles = each(formats, (_, k) => `<xf numFmtId="${170 + k}"/>`);
  Object.assign(files, {
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${tabs}</sheets><calcPr ${calc}/></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${targets}</Relationships>`,
    'xl/sharedStrings.xml': `<sst xmlns="${MAIN}">${each(strings, (text) => `<si><t>${text}</t></si>`)}</sst>`,
    'xl/styles.xml': `<styleSheet xmlns="${MAIN}"><numFmts>${codes}</numFmts><cellXfs><xf numFmtId="0"/>${styles}</cellXfs></styleSheet>`,
  });
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, xml]) => [path, strToU8(edit(xml))])));
}
