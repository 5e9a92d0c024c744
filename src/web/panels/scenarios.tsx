// The plans that the planner has kept, side by side.
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { Scroller, Section, usePaged } from '../controls/parts.js';
import { count, coverage, figure, length } from '../format.js';
import { goBackTo, keepScenario } from '../planning/solving.js';
import { band, change, job, networkFor, result, study, unitFor } from '../planning/state.js';
import { baseline } from '../planning/today.js';
import { describe } from '../study/describe.js';
import { differenceOf, inMoney, inPercent } from '../study/difference.js';
import { COST_PARTS, costPartsOf, shareWithin, tallyOpen } from '../study/figures.js';
import { siteName } from '../study/network.js';
import type { Result } from '../study/study.js';
import { toneOf, verdictOf } from './headline.js';
import { BandField } from './service.js';

export function KeepScenario() {
  const [typed, setTyped] = useState('');
  const { scenarios } = study.value;
  const shown = result.value;
  if (!shown) return null;
  const isTaken = (name: string) => scenarios.some((scenario) => scenario.name === name);
  const sites = count(shown.answer.solution?.facilities.length ?? 0, 'site');
  let usual = sites;
  for (let k = 2; isTaken(usual); k++) usual = `${sites} (${k})`;
  const name = typed.trim() || usual;
  const submit = (event: Event) => {
    event.preventDefault();
    keepScenario(name);
    setTyped('');
  };
  return (
    <form class="inline keep" onSubmit={submit}>
      <label>
        Keep this plan as a scenario
        <input value={typed} placeholder={usual} onInput={({ currentTarget }) => setTyped(currentTarget.value)} />
      </label>
      <button type="submit" disabled={job.value !== null}>
        {isTaken(name) ? 'Replace' : 'Keep'}
      </button>
      <small role="status">{shown.name !== undefined && isTaken(shown.name) && `Kept as “${shown.name}”.`}</small>
    </form>
  );
}

export function ScenariosPanel() {
  const { scenarios } = study.value;
  const { answer, ...basis } = baseline.value ?? { source: '', assumptions: study.value.assumptions };
  const today = answer && answer.objective !== null ? { ...basis, answer, name: 'Today' } : undefined;
  const hasService = scenarios.some(({ answer }) => answer.solution?.service);
  return (
    <Section title="Scenarios" beside={hasService && <BandField />}>
      <KeepScenario />
      {scenarios.length === 0 ? (
        <p class="hint">
          Keep a plan, change an assumption, solve again and keep that too. They stand side by side here.
        </p>
      ) : (
        <SideBySide columns={today ? [today, ...scenarios] : scenarios} today={today} />
      )}
    </Section>
  );
}

function SideBySide({ columns, today }: { columns: Result[]; today?: Result }) {
  const { scenarios, data } = study.value;
  const plans = columns.map(({ answer }) => answer.solution);
  const [sites, more] = usePaged(tallyOpen(plans.flatMap((plan) => plan ?? [])), 30);
  const [first] = columns;
  const words = columns.map((column) => describe(column.assumptions, unitFor(column)));
  const isShared = (text: string) => words.every((own, k) => columns[k] === today || own.includes(text));
  const row = (label: string, cell: (column: Result, k: number) => ComponentChildren, look = '', key = label) => (
    <tr key={key} class={look}>
      <th scope="row" title={label}>
        {label}
      </th>
      {columns.map((column, k) => (
        <td key={k}>{cell(column, k)}</td>
      ))}
    </tr>
  );
  const against = (column: Result) => {
    const difference = column !== first && differenceOf(first.answer, column.answer);
    return (
      difference && (
        <span class={toneOf(difference)}>
          {inPercent(difference)}
          <small>{inMoney(difference)}</small>
        </span>
      )
    );
  };
  const assumed = (column: Result, k: number) => {
    const own =
      column === today ? ['At the prices and demand of the plan on show'] : words[k].filter((text) => !isShared(text));
    return [...(column.source === data.source ? [] : ['Earlier data']), ...own].map((text) => (
      <small key={text}>{text}</small>
    ));
  };
  const nameOf = (id: string) => {
    const holder = columns.find(({ answer }) => answer.solution?.facilities.some((site) => site.id === id));
    return holder ? siteName(networkFor(holder), id) : id;
  };
  const use = (id: string, k: number) => {
    const site = plans[k]?.facilities.find((each) => each.id === id);
    return site ? (
      <>
        {figure(site.load, 10 * site.load)}
        <small>{site.size}</small>
      </>
    ) : (
      <span class="muted">–</span>
    );
  };
  return (
    <>
      <Scroller label="The scenarios side by side">
        <table id="scenarios" class="side-by-side">
          <thead>
            <tr>
              <td />
              {columns.map((column, k) => (
                <th key={k} scope="col" class={column !== today && column.name === result.value?.name ? 'chosen' : ''}>
                  <strong>{column.name}</strong>
                  {column !== today && (
                    <span class="toggles">
                      <button type="button" aria-label={`Show: ${column.name}`} onClick={() => goBackTo(column)}>
                        Show
                      </button>
                      <button
                        type="button"
                        aria-label={`Delete: ${column.name}`}
                        onClick={() =>
                          confirm(`Delete the scenario “${column.name}”?`) &&
                          change({ scenarios: scenarios.filter((each) => each !== column) })
                        }
                      >
                        ×
                      </button>
                    </span>
                  )}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {row('What differs', assumed)}
            {row('Total cost', ({ answer }) => figure(answer.objective), 'strong')}
            {columns.length > 1 && row(`Against ${first === today ? 'today' : 'the first'}`, against)}
            {row('How good', (column) => column !== today && <small>{verdictOf(column.answer)[0]}</small>)}
            {costPartsOf(plans).map((part) =>
              row(COST_PARTS[part], ({ answer }) => figure(answer.solution?.cost[part], answer.objective ?? 0)),
            )}
            {row('Sites', ({ answer }) => figure(answer.solution?.facilities.length))}
            {plans.some((plan) => plan?.service) && [
              row('Average distance', (column, k) => length(plans[k]?.service?.meanDistance, unitFor(column))),
              row(
                `Within ${length(band.value, unitFor(first))}`,
                (column, k) =>
                  plans[k]?.service && (
                    <>
                      {coverage(shareWithin(plans[k], band.value))}
                      {unitFor(column) !== unitFor(first) && <small>in {unitFor(column)}</small>}
                    </>
                  ),
              ),
            ]}
            <tr class="subheading">
              <th colSpan={columns.length + 1}>Load of each site</th>
            </tr>
            {sites.map(([id]) => row(nameOf(id), (_, k) => use(id, k), '', `site ${id}`))}
          </tbody>
        </table>
      </Scroller>
      {more}
    </>
  );
}
