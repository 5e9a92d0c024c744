import { byId, element, fill, setText } from '../dom.js';
import { change, someOf } from '../format.js';
import type { Planner } from '../planning/planner.js';
import type { CostedPlan } from '../planning/run.js';
import type { Store } from '../planning/store.js';

const WORDS = { open: 'forced open', closed: 'forced closed', candidate: 'left to the solver' };

/** The what-ifs in force, and how the plan differs from earlier ones. */
export function mountWhatIf(store: Store, planner: Planner): void {
  const clear = byId('clear-what-ifs');
  clear.addEventListener('click', () => planner.whatIf(new Map()));
  store.watch(
    ({ whatIfs }) => [whatIfs],
    ({ whatIfs }) => {
      const chips = [...whatIfs].map(([id, status]) => {
        const undo = element('button', { type: 'button', className: 'quiet', ariaLabel: `Undo what-if: ${id}` }, '×');
        undo.addEventListener('click', () => planner.whatIf(new Map([...whatIfs].filter(([other]) => other !== id))));
        return element('li', {}, element('strong', { className: 'name' }, id), WORDS[status], undo);
      });
      fill(byId('what-ifs'), ...chips);
      clear.hidden = whatIfs.size === 0;
      byId('what-if-hint').hidden = whatIfs.size > 0;
    },
  );
  store.watch(
    ({ progress, previous, baseline }) => [progress.plan, previous, baseline],
    ({ progress: { plan }, previous, baseline }) => {
      const before = baseline ?? previous;
      setText(byId('delta'), plan && before ? change(before.objective, plan.objective) : '');
      fill(
        byId('changes'),
        plan && baseline && comparison('against the plan without what-ifs', baseline, plan),
        plan && previous && previous !== baseline && comparison('against the previous plan', previous, plan),
      );
    },
  );
}

function comparison(label: string, before: CostedPlan, after: CostedPlan): HTMLElement {
  const moves = Object.entries({ Opens: onlyIn(after, before), Closes: onlyIn(before, after) })
    .filter(([, ids]) => ids.length > 0)
    .map(([verb, ids]) => `${verb} ${someOf(ids)}.`);
  return element(
    'p',
    {},
    element('strong', {}, change(before.objective, after.objective)),
    ` ${label}`,
    element('small', {}, moves.join(' ') || 'The same sites are open.'),
  );
}

function onlyIn(plan: CostedPlan, other: CostedPlan): string[] {
  const shared = new Set(other.solution.facilities.map(({ id }) => id));
  return plan.solution.facilities.map(({ id }) => id).filter((id) => !shared.has(id));
}
