import type { Locate, Place } from '../../../contract/error.js';
import type { DraftInstance } from '../../draft.js';
import type { IdIndex } from '../ids/id-index.js';
import type { ByKind, Kind, Reference } from '../ids/keys.js';
import type { Table } from '../table.js';
import type { Margin } from './margins.js';

/** A list of lanes or a matrix, whose shape is known and whose values are not read yet. */
export interface CostTable {
  readonly references: ByKind<Reference>;
  readonly margins: readonly (Margin & { place: Place })[];
  /** `ids` has none for a kind that has no table of its own: the labels here are then its ids. */
  read(ids: ByKind<IdIndex | undefined>): ReadCosts;
}

export interface ReadCosts {
  readonly costs: DraftInstance['costs'];
  /** Takes paths that start inside the costs. */
  readonly locate: Locate;
  /** The places of a kind that has no table of its own. */
  tableOf(kind: Kind): Table;
}
