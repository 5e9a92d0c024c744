import type { Locate, Place } from '../../../contract/error.js';
import type { DraftMatrix, LaneColumns } from '../../draft.js';
import type { IdIndex } from '../ids/id-index.js';
import type { ByKind, Kind, Reference } from '../ids/keys.js';
import type { Table } from '../table.js';
import type { Margin } from './margins.js';

/** Costs or distances as a list of lanes or a matrix, whose shape is known and whose values are not read yet. */
export interface CostTable {
  readonly references: ByKind<Reference>;
  readonly margins: readonly (Margin & { place: Place })[];
  /** `ids` has none for a kind that has no table of its own: the labels here are then its ids. */
  read(ids: ByKind<IdIndex | undefined>): ReadCosts;
}

export interface ReadCosts {
  readonly lanes: Pick<DraftMatrix, 'type' | 'values'> | { type: 'lanes'; lanes: LaneColumns };
  /** Takes paths that start inside the costs or the distances. */
  readonly locate: Locate;
  /** Of a list, the columns that were read. Another part may read the others, so no warning has named them yet. */
  readonly list?: { readonly table: Table; readonly used: readonly number[] };
  /** The places of a kind that has no table of its own. */
  tableOf(kind: Kind): Table;
}
