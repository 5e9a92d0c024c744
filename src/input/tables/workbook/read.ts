// Chooses the sheet of a workbook that holds a table.
import { inFile, refusal } from '../../../contract/error.js';
import { quote, quoteSome, squash } from '../../../contract/wording.js';
import type { Reading, Upload } from '../../draft.js';
import { inQuery } from '../../query.js';
import { type Part, SHEET_NAMES, toldOf } from '../columns/fields.js';
import type { Sheet } from '../sheet.js';
import { Book, type Tab } from './book.js';
import { WorkbookSheet } from './sheet.js';

/** A sheet is judged by this many first rows. */
const JUDGED_ROWS = 1000;

const PLANT_PARTS = ['plants', 'inboundCosts'] as const;

const isZip = (bytes: Uint8Array) => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;
const isOldOffice = (bytes: Uint8Array) => bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11;

/** How well a sheet suits a reader; 0 for not at all. */
export type SheetFit = (sheet: Sheet) => number;

export function isWorkbook(bytes: Uint8Array): boolean {
  return isZip(bytes) || isOldOffice(bytes);
}

export async function readWorkbook(upload: Upload, part: Part, fit: SheetFit, reading: Reading): Promise<Sheet> {
  const file = upload.name;
  if (isOldOffice(upload.bytes)) {
    throw refusal(415, inFile(file), 'This is an old .xls workbook, or one with a password. Save it as xlsx or CSV.');
  }
  const book = await Book.open(upload, reading);
  const load = (tabs: readonly Tab[], rows?: number) =>
    book.load(tabs, rows).map((cells, k) => new WorkbookSheet(file, tabs[k].name, cells, book.context, reading));

  const told = toldOf(part, 'sheet', reading);
  const sheet =
    told === undefined ? choose(book.tabs, part, fit, load, reading) : load([find(book.tabs, told, part, file)])[0];
  const warn = (code: string, message: string) => reading.warnings.push({ code, message: `${file}: ${message}` });
  if (told === undefined && book.tabs.length > 1) {
    const isHidden = book.tabs.some(({ name, hidden }) => hidden && name === sheet.tab);
    const others = quoteSome(book.tabs.map(({ name }) => name).filter((name) => name !== sheet.tab));
    const read = `read the ${isHidden ? 'hidden ' : ''}sheet ${quote(sheet.tab)}, and not ${others}`;
    warn('ignored-sheets', `${read}. Set ${part}.sheet=NAME for another.`);
  }
  if (sheet.hasFormulas && book.context.mayBeStale) {
    warn(
      'formulas-not-recalculated',
      'the workbook was saved without recalculating, so its formulas may be out of date.',
    );
  }
  if (sheet.sharedNumbers.length > 0) {
    const rows = quoteSome([...new Set(sheet.sharedNumbers.map(({ s }) => s.r + 1))]);
    warn('merged-cells', `a number in a merged cell counts in full for each cell that it covers (row ${rows}).`);
  }
  return sheet;
}

function find(tabs: readonly Tab[], told: string, part: Part, file: string): Tab {
  const tab = tabs.find(({ name }) => name === told) ?? tabs.find(({ name }) => squash(name) === squash(told));
  if (tab) return tab;
  const detail = `${file} has no sheet ${quote(told)}. It has ${quoteSome(tabs.map(({ name }) => name))}.`;
  throw refusal(422, inQuery(`${part}.sheet`), detail);
}

/** The visible sheet named for the part, or else the one that fits best. A hidden sheet is the last resort. */
function choose(
  all: readonly Tab[],
  part: Part,
  fit: SheetFit,
  load: (tabs: readonly Tab[], rows?: number) => WorkbookSheet[],
  { parts = [] }: Reading,
): WorkbookSheet {
  const isNamed = ({ name }: Tab, names = SHEET_NAMES[part]) => names.includes(squash(name));
  // A sheet called "Plants" may hold the facilities, unless plants are sent too or another sheet is called "Facilities".
  const isTaken = (other: Part) => parts.includes(other) || all.some(({ name }) => squash(name) === part);
  const isPlants = (tab: Tab) =>
    PLANT_PARTS.some((other) => other !== part && isTaken(other) && isNamed(tab, SHEET_NAMES[other]));
  const tabs = all.every(isPlants) ? all : all.filter((tab) => !isPlants(tab));
  // A sheet called "Distances" may well be meant as the costs, unless it is also sent as what it is.
  const rivals = Object.entries(SHEET_NAMES).filter(
    ([other]) => parts.includes(other) || !/^(distances|groups|plants|inboundCosts)$/.test(other),
  );
  const isOthers = (tab: Tab) => !isNamed(tab) && rivals.some(([, names]) => isNamed(tab, names));
  const isAlike = ({ name }: Tab) => SHEET_NAMES[part].some((word) => squash(name).includes(word));
  const best = (among: readonly Tab[]) =>
    (among.length > 0 ? load(among, JUDGED_ROWS) : [])
      .flatMap((head, k) => (head.size > 0 ? { tab: among[k], fit: fit(head) } : []))
      .map(({ tab, fit }) => ({ tab, fit, hint: Number(isAlike(tab)) - Number(isOthers(tab)) }))
      .sort((a, b) => Number(isNamed(b.tab)) - Number(isNamed(a.tab)) || b.fit - a.fit || b.hint - a.hint)
      .at(0);

  const visible = tabs.filter(({ hidden }) => !hidden);
  const evident = tabs.length === 1 ? tabs : visible.filter((tab) => isNamed(tab));
  if (evident.length === 1) {
    const [sheet] = load(evident);
    if (sheet.size > 0) return sheet;
  }
  const shown = best(visible);
  const suits = shown !== undefined && (shown.fit > 0 || isNamed(shown.tab));
  if (suits && !isOthers(shown.tab)) return load([shown.tab])[0];
  const hidden = best(tabs.filter((tab) => tab.hidden && (!suits || isNamed(tab))));
  const chosen = hidden && (hidden.fit > 0 || !shown) ? hidden : shown;
  return load([chosen?.tab ?? tabs[0]])[0];
}
