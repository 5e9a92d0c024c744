import { useState } from 'preact/hooks';
import { FileButton, Section, usePaged } from '../controls/parts.js';
import { count } from '../format.js';
import { addFiles, readData } from '../planning/intake.js';
import { change, network, study } from '../planning/state.js';
import { sitesOf } from '../planning/today.js';
import { withChoices } from '../planning/upload.js';
import { type Network, siteName } from '../study/network.js';
import { SearchBox, useFound } from './sites.js';

/** Where today's network comes from: a file, or the sites that the planner ticks. */
export function TodaySource() {
  const { data, today } = study.value;
  const [isTicking, setTicking] = useState(false);
  const table = data.tables.find(({ role }) => role === 'baseline');
  const forget = () =>
    table
      ? readData(
          withChoices(
            data,
            data.tables.filter((each) => each !== table),
          ),
        )
      : change({ today: null });
  const isAssigned = today && !Array.isArray(today) && today.assignments;
  return (
    <Section title="Today’s network">
      <p class="hint">
        {today
          ? `${count(sitesOf(today).length, 'site')}${table ? `, from ${table.file}` : ''}. ${isAssigned ? '' : 'Each customer is taken to be served in the cheapest way. '}It is costed at the same prices and demand as the plan, but without your rules.`
          : 'See what a plan saves, and who moves. Load a table of each customer and the site that serves it now, or a list of today’s sites, or tick them here.'}
      </p>
      <div class="buttons">
        <FileButton id="today-file" onFiles={(files) => addFiles(files, 'baseline')}>
          Load a file
        </FileButton>
        {!table && !isTicking && (
          <button type="button" onClick={() => setTicking(true)}>
            Tick today’s sites
          </button>
        )}
        {today && (
          <button type="button" class="quiet" onClick={forget}>
            Forget today’s network
          </button>
        )}
      </div>
      {!table && isTicking && network.value && <Ticks places={network.value} onDone={() => setTicking(false)} />}
    </Section>
  );
}

function Ticks({ places, onDone }: { places: Network; onDone(): void }) {
  const [query, setQuery] = useState('');
  const [ticked, setTicked] = useState(() => sitesOf(study.value.today).filter((id) => places.siteIndex.has(id)));
  const [rows, more] = usePaged(
    useFound(places, 'sites', query, ({ id }) => ticked.includes(id)),
    60,
  );
  const submit = (event: Event) => {
    event.preventDefault();
    change({ today: ticked.length > 0 ? ticked : null });
    onDone();
  };
  return (
    <form class="ticks" onSubmit={submit}>
      <SearchBox onSearch={setQuery} />
      <div class="fields">
        {rows.map(({ id }) => (
          <label key={id} class="check">
            <input
              type="checkbox"
              checked={ticked.includes(id)}
              onChange={() => setTicked(ticked.includes(id) ? ticked.filter((other) => other !== id) : [...ticked, id])}
            />
            <span class="name">{siteName(places, id)}</span>
          </label>
        ))}
      </div>
      {rows.length === 0 && (
        <p class="hint">Search for the customer at whose place a site is, or add the site on the map.</p>
      )}
      {more}
      <button type="submit" class="primary">
        Use {count(ticked.length, 'site')} as today
      </button>
    </form>
  );
}
