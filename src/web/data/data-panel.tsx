// The planner's files: what each holds, what its columns are taken for, and what is still unclear.
import { useEffect } from 'preact/hooks';
import type { Fault, TablePreview } from '../../contract/api.js';
import { Choice } from '../controls/parts.js';
import { start } from '../controls/sidebar.js';
import { count, figure } from '../format.js';
import { Notice } from '../panels/messages.js';
import { isReading, previews, readData, refusal, say, showPreviews } from '../planning/intake.js';
import { basis, networkFor, report, study } from '../planning/state.js';
import { isWhole, objection, partsOf } from '../study/roles.js';
import { TableCard } from './table-card.js';
import { DropZone } from './welcome.js';
import { asQuestions, inPlainWords, OPTIONS, withRemedies } from './words.js';

/** What the table cards show already, or what only the stand-ins for the assumptions cause. */
const NOT_NEWS = ['ignored-sheets', 'ignored-columns', 'greenfield-unlimited'];
const ABOUT_COORDINATES = /^The column "(lat|lon|x|y)" is missing|^No row names the columns/;

export function DataPanel() {
  const { data, sources } = study.value;
  useEffect(() => {
    const connection = new AbortController();
    const show = () =>
      showPreviews(data, connection.signal).catch((error) => connection.signal.aborted || report(error, show));
    if (previews.value.length === 0 && !isReading.value) show();
    return () => connection.abort();
  }, [data]);
  const warnings = data.source ? sources[data.source].warnings.filter(({ code }) => !NOT_NEWS.includes(code)) : [];
  return (
    <div class="data" aria-busy={isReading.value}>
      <div id="data-state" role="status">
        <State />
      </div>
      {warnings.length > 0 && (
        <Notice tone="warn" title="Read with these assumptions">
          {warnings.map(({ message }) => (
            <Question key={message} detail={message} />
          ))}
        </Notice>
      )}
      {data.tables.map((table) => (
        <TableCard key={`${table.file}/${table.sheet}`} table={table} />
      ))}
      <DropZone label="Add or replace files" />
      <ReadingOptions />
    </div>
  );
}

function State() {
  const { tables } = study.value.data;
  const roles = tables.map(({ role }) => role);
  if (basis.value && !isReading.value) {
    const { given, customers, plants, demand } = networkFor({
      ...basis.value,
      assumptions: { ...basis.value.assumptions, demandChange: 0 },
    });
    const sites = given.facilities.length;
    const parts = [
      `${count(customers.length, 'customer')} with a demand of ${figure(demand)}`,
      sites > 0 && count(sites, 'site'),
      plants.length > 0 && count(plants.length, 'plant'),
    ];
    return (
      <div class="notice good ready">
        <p>
          <strong>Read: {parts.filter(Boolean).join(', ')}.</strong>{' '}
          {sites === 0 && 'With no list of sites, one can open at any customer. '}
          Check the columns below, and set your costs and rules.
        </p>
        <button type="button" class="primary" onClick={start}>
          Go on
        </button>
      </div>
    );
  }
  if (isReading.value && !refusal.value) return <p class="notice">Reading…</p>;
  if (objection(roles)) return <Notice tone="warn" title={objection(roles)} />;
  if (!refusal.value)
    return (
      <button type="button" onClick={() => readData()}>
        Read the files again
      </button>
    );

  const { errors, detail } = refusal.value;
  const faults = errors.length > 0 ? asQuestions(errors) : [{ pointer: '', detail }];
  const hasLanes = roles.flatMap(partsOf).some((part) => part === 'costs' || part === 'distances');
  const unlocated = previews.value
    .filter(({ part, columns }) => !hasLanes && /^(customers|facilities)$/.test(part) && columns.length > 0)
    .filter(isUnlocated);
  return (
    <Notice tone="bad" title="Before the study can go on">
      {unlocated.map(({ file, sheet, part }) => (
        <li key={part}>
          <strong>{[file, sheet].filter(Boolean).join(', ')}: </strong>
          The {part === 'customers' ? 'customers' : 'sites'} have no coordinates. Point out the latitude and longitude
          (or x and y) below, or add those columns. Addresses and postcodes are not looked up. A table of distances or
          of transport costs will do instead.
        </li>
      ))}
      {faults.map((fault, k) =>
        unlocated.length > 0 && ABOUT_COORDINATES.test(fault.detail) ? null : <Question key={k} {...fault} />,
      )}
    </Notice>
  );
}

function isUnlocated({ columns }: TablePreview): boolean {
  const fields = columns.flatMap((column) => column.fields);
  return !['lat lon', 'x y'].some((pair) => pair.split(' ').every((field) => fields.includes(field)));
}

/** A message about the files, with a button for each answer that it invites. */
function Question({ pointer = '', file, detail }: Partial<Fault> & { detail: string }) {
  const { files, meanings } = study.value.data;
  const { text, remedies } = withRemedies(detail);
  const parameter = pointer[0] === '?' ? pointer.slice(1) : '';
  if (Object.hasOwn(meanings, parameter)) remedies.push({ name: parameter, value: '', label: 'Forget my choice' });
  const place = parameter ? '' : (/^(Is the|Which) column/.test(text) && file) || pointer;
  return (
    <li>
      {place && <strong>{place}: </strong>}
      {inPlainWords(
        text,
        files.map(({ name }) => name),
      )}
      {remedies.length > 0 && (
        <span class="buttons">
          {remedies.map(({ name, value, label }) => (
            <button key={label} type="button" onClick={() => say({ [name]: value })}>
              {label}
            </button>
          ))}
        </span>
      )}
    </li>
  );
}

function ReadingOptions() {
  const { tables, meanings } = study.value.data;
  const roles = tables.map(({ role }) => role);
  const isOffered = (name: string) =>
    !roles.some(isWhole) && (name !== 'distanceUnit' || roles.flatMap(partsOf).includes('distances'));
  const text = (name: string, label: string, blank: string) => (
    <label>
      {label}
      <input
        placeholder={blank}
        defaultValue={meanings[name] ?? ''}
        key={meanings[name]}
        onChange={({ currentTarget }) => say({ [name]: currentTarget.value.trim() })}
      />
    </label>
  );
  return (
    <details class="card" open={roles.includes('orlib')}>
      <summary>How to read the files</summary>
      <div class="fields options">
        {Object.entries(OPTIONS)
          .filter(([name]) => isOffered(name))
          .map(([name, { label, choices }]) => (
            <Choice
              key={name}
              label={label}
              wide={false}
              value={meanings[name] ?? ''}
              options={choices}
              onChange={(value) => say({ [name]: value })}
            />
          ))}
        {text('encoding', 'Encoding, such as windows-1250', 'Work it out')}
        {roles.includes('orlib') && text('capacity', 'Capacity of every site', 'As in the file')}
      </div>
    </details>
  );
}
