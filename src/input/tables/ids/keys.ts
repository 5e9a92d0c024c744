// The columns by which other tables may refer to the facilities or the customers.
import type { Faults } from '../../../contract/error.js';
import { quote } from '../../../contract/wording.js';
import { headerName } from '../columns/header.js';
import { NONE } from '../columns/map.js';
import type { Table } from '../table.js';
import type { IdIndex } from './id-index.js';

export type Kind = 'facility' | 'customer';
/** In a table of inbound costs, plants have the role of the facilities, and facilities that of the customers. */
export type PlaceKind = Kind | 'plant';
export type ByKind<Value> = Record<Kind, Value>;

export const KINDS = ['facility', 'customer'] as const;
export const LISTS = { facility: 'facilities', customer: 'customers', plant: 'plants' } as const;

export function byKind<Value>(make: (kind: Kind) => Value): ByKind<Value> {
  return { facility: make('facility'), customer: make('customer') };
}

export interface Key {
  /** Absent for the numbers of the rows, and for ids that are not from a table. */
  readonly column?: number;
  readonly title: string;
  readonly index: IdIndex;
  /** It stands first, or its header ends as an id's does. */
  readonly isIdLike?: boolean;
  readonly isRowNumber?: boolean;
  /** The parameter that makes it the id. */
  readonly parameter?: string;
}

/** The facilities or the customers, as another table sees them. */
export interface Side {
  /** The first gives the ids, unless another table shows otherwise. */
  readonly keys: readonly Key[];
  /** The name of its file or sheet. */
  readonly source: string;
}

/** The labels by which a table refers to a side, and the header over them. */
export interface Reference {
  readonly table: Table;
  readonly title: string;
  readonly labels: readonly string[];
}

export function knows(side: Side | undefined, cell: string | number): boolean {
  return side?.keys.some(({ index }) => index.find(String(cell)) !== undefined) ?? false;
}

/** The key that the labels are. With `keepsNumbers`, row numbers are ids that the caller may have seen. */
export function chooseKey(
  side: Side,
  kind: PlaceKind,
  reference: Reference,
  keepsNumbers: boolean,
  doubts: Faults,
): Key {
  const { labels, table } = reference;
  const [own, ...others] = side.keys;
  const found = new Map(
    [own, ...others.filter(({ index }) => index.isUnique)].map((key) => [key, key.index.count(labels)]),
  );
  const most = Math.max(...found.values());
  const best = [...found.keys()].filter((key) => found.get(key) === most);
  const disagree = (a: Key, b: Key) =>
    labels.some((label) => {
      const [here, there] = [a.index.find(label), b.index.find(label)];
      return here !== undefined && there !== undefined && here !== there;
    });
  if (most === 0) return own;

  const title = headerName(reference.title);
  const titled = best.find((key) => title !== '' && headerName(key.title) === title);
  if (best[0] === own && !own.isRowNumber) return titled && disagree(own, titled) ? titled : own;
  if (titled) return titled;

  const chosen = (keepsNumbers && best[0] === own ? own : best.find(({ isIdLike }) => isIdLike)) ?? best[0];
  const isRival = ([key, count]: [Key, number]) => {
    if (key === chosen || count === 0) return false;
    if (key === own && !own.isRowNumber) return 2 * count >= most || disagree(key, chosen);
    const isLikely = chosen.isIdLike ? key.isIdLike && count === most : key.isIdLike || count === most;
    return isLikely && disagree(key, chosen);
  };
  const [rival] = [...found].find(isRival) ?? [];
  if (rival) {
    const name = (key: Key) => (key.isRowNumber ? 'row number' : `the column ${quote(key.title)}`);
    const choice = [chosen, rival].map((key) => key.parameter ?? `${LISTS[kind]}.id=${NONE}`).join(' or ');
    const detail = `Does it name a ${kind} by ${name(chosen)} or by ${name(rival)} of ${side.source}? Set ${choice}.`;
    doubts.add(table.inHeader(reference.title), detail);
  }
  return chosen;
}
