import type { Fault } from '../../contract/api.js';
import { byId, type Child, element, fill } from '../dom.js';
import type { Store } from '../planning/store.js';

/** Errors, the reasons why there is no plan, and warnings. */
export function mountMessages(store: Store): void {
  store.watch(
    ({ problem }) => [problem],
    ({ problem }) => {
      // A 401 is answered by the key form.
      if (!problem || problem.status === 401) return void fill(byId('problem'));
      const faults = problem.errors.length > 0 ? problem.errors.map(describeFault) : [problem.detail];
      const title = problem.status === 422 ? 'The input needs correcting' : problem.title;
      fill(byId('problem'), notice('bad', title, faults)).scrollIntoView({ block: 'nearest' });
    },
  );
  store.watch(
    ({ dataset, progress }) => [dataset, progress.response],
    ({ dataset, previous, progress: { response } }) => {
      const reasons = (response?.reasons ?? []).map(({ message }) => message);
      // A what-if is meant to break the plan that it starts from.
      const fromSolve = (response?.warnings ?? []).filter(
        ({ code }) => !previous || code !== 'initial-solution-repaired',
      );
      // The limit on the number of sites is set after loading.
      const isLimited = byId<HTMLInputElement>('maxOpen').value !== '';
      const fromFiles = (dataset?.warnings ?? []).filter(({ code }) => !isLimited || code !== 'greenfield-unlimited');
      const warnings = [...fromFiles, ...fromSolve].map(({ message }) => message);
      fill(
        byId('reasons'),
        response?.status === 'infeasible' && notice('bad', 'No plan can meet these rules', reasons),
        response?.status === 'unknown' &&
          notice('warn', 'No plan was found in time', ['One may still exist. Try a longer time limit.']),
      );
      fill(byId('warnings'), warnings.length > 0 && notice('warn', 'Please note', [...new Set(warnings)]));
    },
  );
}

function describeFault({ pointer, detail }: Fault): Child {
  return element('span', {}, pointer && element('strong', {}, `${pointer.replace(/^\?/, '')}: `), detail);
}

function notice(tone: 'bad' | 'warn', title: string, items: Child[]): HTMLElement {
  const list = element('ul', {}, ...items.map((item) => element('li', {}, item)));
  return element('div', { className: `notice ${tone}` }, element('h3', {}, title), list);
}
