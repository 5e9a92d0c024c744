import type { Solution } from '../../contract/api.js';
import { bar, byId, element, fill, setText } from '../dom.js';
import { count, figure, percent, someOf } from '../format.js';
import type { Store } from '../planning/store.js';

const PARTS = { fixed: 'Fixed', transport: 'Transport', handling: 'Handling', unserved: 'Unserved' } as const;

/** The cost breakdown, and who is left unserved. */
export function mountCosts(store: Store): void {
  store.watch(
    ({ solution }) => [solution],
    ({ solution }) => {
      const cost = solution?.cost;
      const total = Object.values(cost ?? {}).reduce((sum, part) => sum + part, 0);
      const rows = Object.entries(PARTS).map(([part, label]) => {
        const value = cost?.[part as keyof typeof PARTS];
        const share = value && value / total;
        return element(
          'tr',
          {},
          element('th', { scope: 'row' }, label),
          element('td', { className: 'grow' }, bar(share ?? 0)),
          element('td', { className: 'number' }, figure(value)),
          element('td', { className: 'number muted' }, percent(share ?? null)),
        );
      });
      fill(byId('costs'), ...rows);
      setText(byId('unserved'), describeUnserved(solution?.unserved ?? []));
    },
  );
}

function describeUnserved(unserved: Solution['unserved']): string {
  if (unserved.length === 0) return '';
  const units = unserved.reduce((sum, { amount }) => sum + amount, 0);
  const ids = unserved.map(({ customer }) => customer);
  return `${count(units, 'unit')} unserved at ${count(ids.length, 'customer')}: ${someOf(ids)}.`;
}
