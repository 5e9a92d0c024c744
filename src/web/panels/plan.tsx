// The plan on show, in detail.
import type { Solution } from '../../contract/api.js';
import { Bar, Section } from '../controls/parts.js';
import { count, figure, percent, someOf } from '../format.js';
import { network, networkFor, result, solution, study } from '../planning/state.js';
import { differenceOf, inMoney, inPercent, siteChanges } from '../study/difference.js';
import { COST_PARTS, costPartsOf } from '../study/figures.js';
import { customerName, type Network, siteName } from '../study/network.js';
import { toneOf } from './headline.js';
import { Progress } from './progress.js';
import { KeepScenario } from './scenarios.js';
import { Service } from './service.js';
import { SiteTable } from './sites.js';

export function PlanPanel() {
  const [places, plan] = [network.value, solution.value];
  if (!places) return null;
  return (
    <>
      <SinceLast />
      {plan && <Costs plan={plan} places={places} />}
      {plan?.service && <Service plan={plan} />}
      {plan && (
        <div class="block">
          <KeepScenario />
        </div>
      )}
      {places.plants.length > 0 && <SiteTable list="plants" places={places} plan={plan} />}
      <SiteTable list="sites" places={places} plan={plan} />
      {plan && <Groups plan={plan} places={places} />}
      <Progress />
    </>
  );
}

function SinceLast() {
  const [before, now] = [study.value.previous, result.value];
  const difference = before && now && differenceOf(before.answer, now.answer);
  if (!difference || !before.answer.solution || !now.answer.solution) return null;
  const { opened, closed, resized } = siteChanges(before.answer.solution, now.answer.solution);
  const names = (ids: string[], of = now) => someOf(ids.map((id) => siteName(networkFor(of), id)));
  const share = inPercent(difference);
  return (
    <Section title="Since the last plan">
      <div id="changes">
        <p class={`figure ${toneOf(difference)}`}>
          {inMoney(difference)} {share && `(${share})`}
        </p>
        {!difference.isSure && (
          <p class="hint">A range, because a better plan may still exist on either side. More time narrows it.</p>
        )}
        <p>
          {opened.length > 0 && `Opens ${names(opened)}. `}
          {closed.length > 0 && `Closes ${names(closed, before)}. `}
          {resized.length > 0 && `Resizes ${names(resized.map(({ id }) => id))}.`}
          {opened.length + closed.length + resized.length === 0 && 'The same sites.'}
        </p>
      </div>
    </Section>
  );
}

function Costs({ plan, places }: { plan: Solution; places: Network }) {
  const total = Object.values(plan.cost).reduce((sum, cost) => sum + cost, 0);
  const short = plan.unserved.reduce((sum, { amount }) => sum + amount, 0);
  return (
    <Section title="Cost">
      <table id="costs">
        <tbody>
          {costPartsOf([plan]).map((part) => {
            const cost = plan.cost[part] ?? 0;
            return (
              <tr key={part}>
                <th scope="row">{COST_PARTS[part]}</th>
                <td class="grow">
                  <Bar share={total && cost / total} tone={part} />
                </td>
                <td class="number">{figure(cost, total)}</td>
                <td class="number muted">{percent(total && cost / total)}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {short > 0 && (
        <p id="unserved" class="hint">
          {count(short, 'unit')} unserved at {count(plan.unserved.length, 'customer')}:{' '}
          {someOf(plan.unserved.map(({ customer }) => customerName(places, customer)))}.
        </p>
      )}
    </Section>
  );
}

function Groups({ plan, places: { given } }: { plan: Solution; places: Network }) {
  if (!given.groups?.length) return null;
  const open = new Set(plan.facilities.map(({ id }) => id));
  return (
    <Section title="Groups">
      <table id="groups">
        <thead>
          <tr>
            <th>Group</th>
            <th class="number">Open</th>
            <th class="number">Fewest</th>
            <th class="number">Most</th>
          </tr>
        </thead>
        <tbody>
          {given.groups.map(({ id, facilities, minOpen, maxOpen }) => (
            <tr key={id}>
              <th scope="row" class="name">
                {id}
              </th>
              <td class="number">{facilities.filter((site) => open.has(String(site))).length}</td>
              <td class="number">{figure(minOpen)}</td>
              <td class="number">{figure(maxOpen)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Section>
  );
}
