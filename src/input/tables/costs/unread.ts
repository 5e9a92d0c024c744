import type { Reading } from '../../draft.js';
import type { ReadCosts } from './cost-table.js';

/** Warns of the columns that no part has read. The reads are all of one file, so they may share a list. */
export function warnOfUnread(reads: readonly ReadCosts[], reading: Reading): void {
  const lists = reads.flatMap(({ list }) => list ?? []);
  for (const list of lists) {
    const sharing = lists.filter(({ table }) => table.sheet.tab === list.table.sheet.tab);
    const used = sharing.flatMap(({ used }) => used);
    if (sharing[0] === list) list.table.warnOfIgnored(used, reading);
  }
}
