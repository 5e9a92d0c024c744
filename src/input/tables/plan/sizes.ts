import type { Places } from '../../../contract/api.js';
import { idsOf, positionsOf } from '../../../contract/ids.js';
import type { DraftSolution } from '../../draft.js';
import { IdIndex } from '../ids/id-index.js';
import type { Records } from '../records.js';
import type { Cell } from '../sheet.js';

/** The plan that these rows gave, with its open facilities listed in the sizes that the rows name. */
export function withSizes(
  plan: DraftSolution,
  { values, locate }: Records,
  rows: readonly number[],
  idOf: (cell?: Cell) => string,
  { facilities }: Places,
): DraftSolution {
  const ids = idsOf(facilities);
  const positions = positionsOf(ids);
  const entries = new Map<string, { row: number; id: string; size?: string }>();
  for (const row of rows) {
    const { facility, size, amount } = values[row];
    if (facility === undefined || amount === 0) continue;
    const id = idOf(facility);
    const key = JSON.stringify([id, size]);
    if (entries.has(key)) continue;
    const known = new IdIndex(idsOf(facilities[positions.get(id) ?? -1]?.sizes ?? []));
    const named = size === undefined ? undefined : (known.ids[known.find(String(size)) ?? -1] ?? String(size));
    entries.set(key, { row, id, ...(named !== undefined && { size: named }) });
  }
  const listed = [...entries.values()];
  const open = listed.map(({ row: _, ...facility }) => facility);
  // Assignments alone leave out a facility that ships nothing, and one that must stay open still counts.
  const forced = ids.filter((_, i) => facilities[i].status === 'open' && !open.some(({ id }) => id === ids[i]));
  return {
    value: Array.isArray(plan.value) ? { facilities: open } : { facilities: [...open, ...forced], ...plan.value },
    locate: (...path) => {
      const [list, k, key] = path;
      if (list !== 'facilities') return plan.locate(...path);
      return locate(listed[Number(k)]?.row, key === 'size' ? key : 'facility');
    },
  };
}
