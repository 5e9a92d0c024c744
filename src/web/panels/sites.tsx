import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Solution } from '../../contract/api.js';
import { Bar, Section, usePaged } from '../controls/parts.js';
import { SiteActions } from '../controls/site-actions.js';
import type { List } from '../controls/site-editor.js';
import { figure, fold, percent } from '../format.js';
import { pointedOut } from '../map/subject.js';
import { type Network, type Site, siteName } from '../study/network.js';

const ROWS = 50;

/** The sites that match a search; with none, all but the greenfield sites that are not `marked`. */
export function useFound(places: Network, list: List, query: string, marked: (site: Site) => boolean): Site[] {
  const wanted = fold(query.trim());
  const isSearching = wanted !== '';
  const texts = useMemo(
    () => (isSearching ? places[list].map(({ id, name = '' }) => fold(`${id}\n${name}`)) : []),
    [places, list, isSearching],
  );
  return places[list].filter((site, k) =>
    isSearching ? texts[k].includes(wanted) : list === 'plants' || k < places.firstGreenfield || marked(site),
  );
}

export function SearchBox({ onSearch }: { onSearch(query: string): void }) {
  return (
    <input
      type="search"
      placeholder="Find a site"
      aria-label="Find a site"
      onInput={({ currentTarget }) => onSearch(currentTarget.value)}
    />
  );
}

/** The open sites or plants, the busiest first, and then the others. */
export function SiteTable({ list, places, plan }: { list: List; places: Network; plan: Solution | null }) {
  const [query, setQuery] = useState('');
  const [isHeld, setHeld] = useState(false);
  const open: Solution['facilities'] = (list === 'sites' ? plan?.facilities : plan?.plants) ?? [];
  const uses = new Map(open.map((use) => [use.id, use]));
  // Rows keep their order while the pointer or the focus is among them, so that a second click hits the same site.
  const order = useRef(uses);
  if (!isHeld) order.current = uses;
  const found = useFound(
    places,
    list,
    query,
    ({ id, status }) => uses.has(id) || order.current.has(id) || status !== undefined,
  );
  const loadOf = ({ id }: Site) => order.current.get(id)?.load ?? -1;
  const [rows, more] = usePaged(
    found.sort((a, b) => loadOf(b) - loadOf(a)),
    ROWS,
  );
  const largest = open.reduce((most, { load }) => Math.max(most, load), 0);
  const point = (id: string | null) => {
    pointedOut.value = id === null ? null : { list, id };
    setHeld(id !== null);
  };
  useEffect(() => () => point(null), []);

  return (
    <Section
      title={list === 'sites' ? 'Sites' : 'Plants'}
      beside={list === 'sites' && <SearchBox onSearch={setQuery} />}
    >
      <table id={list} class="places">
        <thead>
          <tr>
            <th>Name</th>
            <th class="number">Load</th>
            <th>Full</th>
            <th class="number">Force</th>
          </tr>
        </thead>
        <tbody onPointerLeave={() => point(null)} onFocusOut={() => point(null)}>
          {rows.map((site) => {
            const use = uses.get(site.id);
            const name = list === 'sites' ? siteName(places, site.id) : site.name || site.id;
            return (
              <tr
                key={site.id}
                class={use || !plan ? '' : 'muted'}
                onPointerEnter={() => point(site.id)}
                onFocusIn={() => point(site.id)}
              >
                <th scope="row" class="name" title={name}>
                  {name}
                  {use?.size !== undefined && <small>{use.size}</small>}
                </th>
                <td class="number">{figure(use?.load, largest)}</td>
                <td>
                  {use && use.utilization !== null && (
                    <span class="gauge">
                      <Bar share={use.utilization} />
                      {percent(use.utilization)}
                    </span>
                  )}
                </td>
                <td class="number">
                  <SiteActions list={list} site={site} name={name} short />
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {more}
      {rows.length === 0 && (
        <p class="hint">{query ? 'No site has that name.' : 'Search for a customer to decide for a site there.'}</p>
      )}
    </Section>
  );
}
