import { useLayoutEffect, useRef } from 'preact/hooks';
import { drawCurve, usualCounts } from '../planning/curve.js';
import { isReading } from '../planning/intake.js';
import { form, isOpenEnded, solve, whatIf } from '../planning/solving.js';
import { basis, change, instanceOf, job, networkFor, study, view } from '../planning/state.js';
import { describeEdit } from '../study/describe.js';
import { siteName } from '../study/network.js';
import type { Basis, Study } from '../study/study.js';
import { Demand, Group, Service, Sites, Transport } from './assumptions.js';
import { Choice, NumberField } from './parts.js';

const METHODS = {
  auto: 'Automatic (recommended)',
  evolutionary: 'Evolutionary search',
  'tabu-search': 'Tabu search',
  'next-descent': 'Next descent',
  'steepest-descent': 'Steepest descent',
  blind: 'Blind',
  mip: 'Whole model in GLPK',
};

/** Answers the question in view. Free sites with no limit leave only one: how many? */
export function start(): void {
  const of = basis.value;
  const range = document.forms.namedItem('range');
  if (range) range.requestSubmit();
  else if (of && isOpenEnded(of)) drawCurve(usualCounts(of));
  else solve();
}

export function Sidebar() {
  const node = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => {
    form.isValid = () => {
      const wrong = node.current?.querySelector<HTMLInputElement>('input:invalid, select:invalid');
      if (!wrong) return true;
      wrong.closest('details')?.setAttribute('open', '');
      // On a narrow screen the form is a view of its own.
      if (!wrong.offsetParent) view.value = 'assumptions';
      setTimeout(() => wrong.reportValidity());
      return false;
    };
  }, []);
  const of = basis.value;
  const instance = of && instanceOf(of);
  const submit = (event: Event) => {
    event.preventDefault();
    start();
  };
  return (
    <form id="assumptions" ref={node} aria-label="Assumptions" noValidate onSubmit={submit}>
      {of && instance ? (
        <>
          <Changes of={of} />
          <Transport instance={instance} />
          <Sites instance={instance} />
          <Service instance={instance} />
          <Demand />
          <Search />
        </>
      ) : (
        <p class="hint block">Costs and rules are set here, once your data has been read.</p>
      )}
    </form>
  );
}

/** One button, so that the focus stays on it from Solve to Stop and back. */
export function SolveButton() {
  const [running, of] = [job.value, basis.value];
  const stop = (event: Event) => {
    if (!running) return;
    event.preventDefault();
    running.stop();
  };
  const label = of && (isOpenEnded(of) || view.value === 'curve') ? 'Find how many sites' : 'Find the best network';
  return (
    <div class="action">
      <button
        type="submit"
        id="solve"
        form="assumptions"
        class={running ? 'primary stop' : 'primary'}
        disabled={!running && (!of || isReading.value)}
        onClick={stop}
      >
        {running ? 'Stop' : label}
      </button>
    </div>
  );
}

function Search() {
  const { search } = study.value;
  const set = (changes: Study['search']) => change({ search: { ...search, ...changes } });
  const { algorithm = 'auto' } = search;
  const takesAlpha = (name: string) => name !== 'auto' && name !== 'mip';
  return (
    <Group title="Search" closed>
      <NumberField
        label="Time limit (seconds)"
        min={0.01}
        required
        wide
        value={search.timeLimitSeconds}
        onChange={(timeLimitSeconds) => set({ timeLimitSeconds })}
      />
      <Choice
        label="Method"
        value={algorithm}
        options={{ [algorithm]: algorithm, ...METHODS } as Record<typeof algorithm, string>}
        onChange={(name) => set({ algorithm: name, alpha: takesAlpha(name) ? search.alpha : undefined })}
      />
      {takesAlpha(algorithm) && (
        <NumberField
          label="Alpha: the share of sites barred"
          blank="automatic"
          max={1}
          wide
          value={search.alpha}
          onChange={(alpha) => set({ alpha })}
        />
      )}
    </Group>
  );
}

/** What the planner has changed about single sites and plants. */
function Changes({ of }: { of: Basis }) {
  const { added, sites, plants } = of.assumptions;
  const without = <Item extends { id: string }>(items: Item[], id: string) => items.filter((item) => item.id !== id);
  const editOf = (id: string) => sites.find((edit) => edit.id === id);
  const rows = [
    ...added.map(({ id }) => ({
      name: id,
      what: ['added', describeEdit(editOf(id) ?? { id })].filter(Boolean).join(', '),
      undone: { added: without(added, id), sites: without(sites, id) },
    })),
    ...sites
      .filter((edit) => !added.some(({ id }) => id === edit.id))
      .map((edit) => ({
        name: siteName(networkFor(of), edit.id),
        what: describeEdit(edit),
        undone: { sites: without(sites, edit.id) },
      })),
    ...plants.map((edit) => ({
      name: edit.id,
      what: describeEdit(edit),
      undone: { plants: without(plants, edit.id) },
    })),
  ];
  if (rows.length === 0) return null;
  return (
    <Group title="Your changes">
      <ul id="edits" class="wide">
        {rows.map(({ name, what, undone }, k) => (
          <li key={k}>
            <span>
              <strong>{name}</strong> {what}
            </span>
            <button type="button" class="quiet" aria-label={`Undo: ${name}`} onClick={() => whatIf(undone)}>
              Undo
            </button>
          </li>
        ))}
      </ul>
    </Group>
  );
}
