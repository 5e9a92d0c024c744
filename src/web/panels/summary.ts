import type { SolveResponse } from '../../contract/api.js';
import { byId, setText } from '../dom.js';
import { count, figure, percent } from '../format.js';
import { gapOf } from '../planning/run.js';
import type { State, Store } from '../planning/store.js';

const VERDICTS: Record<SolveResponse['status'], string> = {
  optimal: 'Optimal',
  feasible: 'Feasible',
  infeasible: 'Infeasible',
  unknown: 'No plan found',
};

const ENDINGS: Record<SolveResponse['stopReason'], string> = {
  gap: 'gap reached',
  time: 'time limit',
  iterations: 'iteration limit',
  infeasible: 'proven',
  shutdown: 'the server shut down',
  failure: 'a worker failed',
};

/** The instance's name, the state of the solve and the headline figures. */
export function mountSummary(store: Store): void {
  store.watch(
    ({ dataset, phase, progress, problem }) => [dataset, phase, progress, problem],
    (state) => {
      const { dataset, progress } = state;
      const [verdict, detail] = describe(state);
      setText(byId('title'), dataset?.title ?? 'No instance');
      const size = dataset && `${count(dataset.sites.length, 'site')}, ${count(dataset.customers.length, 'customer')}`;
      setText(byId('size'), size ?? '');
      setText(byId('verdict'), verdict);
      byId('verdict').dataset.verdict = verdict;
      setText(byId('verdict-detail'), detail);
      setText(byId('objective'), figure(progress.plan?.objective));
      setText(byId('bound'), figure(progress.lowerBound));
      setText(byId('gap'), percent(gapOf(progress), 2));
      setText(byId('open'), figure(progress.plan?.solution.facilities.length));
    },
  );
}

function describe({ phase, dataset, progress: { plan, response, trace }, problem }: State): [string, string] {
  if (phase === 'loading') return ['Loading', ''];
  if (phase === 'idle') return dataset ? ['Ready', 'not solved yet'] : ['Waiting', 'for an instance'];
  if (phase === 'stopping') return ['Stopping', 'fetching the best plan'];
  if (phase === 'solving') return ['Solving', trace.length > 0 ? '' : 'waiting for the server'];
  if (response) {
    const { status, stopReason, stats } = response;
    const seconds = `${stats.seconds.toFixed(stats.seconds < 1 ? 2 : 1)} s`;
    return [VERDICTS[status], status === 'optimal' ? `in ${seconds}` : `${ENDINGS[stopReason]}, ${seconds}`];
  }
  if (plan) return ['Stopped', 'best plan kept'];
  return problem ? ['Not solved', ''] : ['Stopped', 'before the first plan'];
}
