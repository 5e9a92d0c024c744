import type { Solution } from '../../contract/api.js';
import { forceButtons } from '../controls/force-buttons.js';
import { bar, byId, element, fill, setText } from '../dom.js';
import { figure, percent } from '../format.js';
import { type Site, type Status, statusOf } from '../planning/dataset.js';
import type { Planner } from '../planning/planner.js';
import type { Store } from '../planning/store.js';

const PAGE_ROWS = 50;

type Use = Solution['facilities'][number];

interface Row {
  node: HTMLElement;
  show(use: Use | undefined, status: Status, solved: boolean): void;
}

/** Load and utilisation per site, the busiest first, with the what-if buttons. */
export function mountSites(store: Store, planner: Planner, point: (site: Site | null) => void): void {
  const body = byId('sites');
  const filter = byId<HTMLInputElement>('site-filter');
  const more = byId('more-sites');
  let rows = new Map<Site, Row>();
  let limit = PAGE_ROWS;
  let unsorted = false;

  const uses = () => new Map(store.state.solution?.facilities.map((use) => [use.id, use]));

  function refresh(): void {
    const { whatIfs, solution } = store.state;
    const open = uses();
    for (const [site, row] of rows) row.show(open.get(site.id), statusOf(site, whatIfs), solution !== null);
  }

  /** Rows keep their places while the pointer or the keyboard is on them. */
  function sortWhenFree(): void {
    if (unsorted && !body.matches(':hover') && !body.querySelector(':focus-visible')) arrange();
  }

  function arrange(): void {
    unsorted = false;
    const open = uses();
    const load = ({ id }: Site) => open.get(id)?.load ?? -1;
    const wanted = filter.value.trim().toLowerCase();
    const sites = (store.state.dataset?.sites ?? []).filter((site) => labelOf(site).toLowerCase().includes(wanted));
    sites.sort((a, b) => load(b) - load(a));
    rows = new Map(sites.slice(0, limit).map((site) => [site, rows.get(site) ?? siteRow(site, planner, point)]));
    fill(body, ...[...rows.values()].map(({ node }) => node));
    more.hidden = sites.length <= limit;
    setText(more, `Show more (${figure(sites.length - limit)} left)`);
    refresh();
  }

  filter.addEventListener('input', arrange);
  more.addEventListener('click', () => {
    limit += 4 * PAGE_ROWS;
    arrange();
  });
  store.watch(
    ({ dataset }) => [dataset],
    () => {
      filter.value = '';
      limit = PAGE_ROWS;
      arrange();
    },
  );
  store.watch(
    ({ solution, whatIfs }) => [solution, whatIfs],
    () => {
      unsorted = true;
      refresh();
      sortWhenFree();
    },
  );
  for (const type of ['mouseleave', 'focusout']) body.addEventListener(type, () => setTimeout(sortWhenFree));
}

function labelOf({ id, name }: Site): string {
  return name && name !== id ? `${name} (${id})` : id;
}

function siteRow(site: Site, planner: Planner, point: (site: Site | null) => void): Row {
  const buttons = forceButtons(site, planner);
  const load = element('td', { className: 'number' });
  const utilisation = element('td', {});
  const name = element('th', { scope: 'row', className: 'name', title: labelOf(site) }, labelOf(site));
  const node = element('tr', {}, name, load, utilisation, element('td', { className: 'number' }, buttons.node));
  for (const type of ['pointerenter', 'focusin']) node.addEventListener(type, () => point(site));
  for (const type of ['pointerleave', 'focusout']) node.addEventListener(type, () => point(null));
  return {
    node,
    show(use, status, solved) {
      node.classList.toggle('unused', solved && !use);
      setText(load, figure(use?.load));
      fill(utilisation, use ? gauge(use.utilization) : solved && 'not open');
      buttons.show(status);
    },
  };
}

function gauge(share: number | null): HTMLElement | string {
  return share === null ? 'unlimited' : element('span', { className: 'gauge' }, bar(share), percent(share));
}
