import type { TablePreview } from '../../contract/api.js';
import { Choice, Scroller } from '../controls/parts.js';
import { count } from '../format.js';
import { previews, readData, say } from '../planning/intake.js';
import { study } from '../planning/state.js';
import { withChoices } from '../planning/upload.js';
import { isWhole, partsOf, ROLES, type Role } from '../study/roles.js';
import type { TableChoice } from '../study/study.js';
import { PatientSelect } from './patient-select.js';
import { FIELDS } from './words.js';

type Column = TablePreview['columns'][number];

/** One file or sheet: what it holds, and its first rows under what each column is taken for. */
export function TableCard({ table }: { table: TableChoice }) {
  const { data } = study.value;
  const { file, sheet, role } = table;
  const name = sheet === undefined ? file : `${file}, sheet ${sheet}`;
  const shown = previews.value.filter((preview) => partsOf(role).includes(preview.part) && preview.file === file);
  const choose = (tables: TableChoice[]) => readData(withChoices(data, tables));
  const roles = (Object.keys(ROLES) as Role[]).filter(
    (each) => each === role || (each && (sheet === undefined || !isWhole(each))),
  );
  return (
    <section class={`card table-card ${role === 'unused' ? 'unused' : ''}`} aria-label={name}>
      <div class="heading">
        <h2>
          {name} {shown[0] && <small>{count(shown[0].rowCount, 'row')}</small>}
        </h2>
        <PatientSelect
          label={`What ${name} holds`}
          value={role}
          class={role === '' ? 'needed' : ''}
          onChoice={(chosen) =>
            choose(data.tables.map((each) => (each === table ? { ...table, role: chosen as Role } : each)))
          }
        >
          {roles.map((each) => (
            <option key={each} value={each}>
              {ROLES[each].label}
            </option>
          ))}
        </PatientSelect>
        <button
          type="button"
          class="quiet"
          aria-label={`Remove ${name}`}
          onClick={() => choose(data.tables.filter((each) => each !== table))}
        >
          Remove
        </button>
      </div>
      {shown.map((preview) => preview.columns.length > 0 && <Rows key={preview.part} name={name} preview={preview} />)}
    </section>
  );
}

function Rows({ name, preview }: { name: string; preview: TablePreview }) {
  const { part, columns, rows, matrixRows } = preview;
  const said = Object.keys(study.value.data.meanings).filter((key) => key.startsWith(`${part}.`));
  const ends = part === 'inboundCosts' ? ['plant', 'facility'] : ['facility', 'customer'];
  return (
    <>
      {matrixRows && (
        <Choice
          label="This is a matrix. Each row is a"
          value={matrixRows as string}
          options={Object.fromEntries(ends.map((end) => [end, FIELDS[end].toLowerCase()]))}
          onChange={(value) => say({ [`${part}.rows`]: value })}
        />
      )}
      <Scroller label={`First rows of ${name}`}>
        <table class="rows">
          <thead>
            {!matrixRows && (
              <tr>
                {columns.map((column) => (
                  <td key={column.number}>
                    <Meaning preview={preview} column={column} />
                  </td>
                ))}
              </tr>
            )}
            <tr>
              {columns.map(({ number, header }) => (
                <th key={number} scope="col">
                  {header}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((cells, row) => (
              <tr key={row}>
                {cells.map((cell, c) => (
                  <td key={c} class={matrixRows || columns[c].fields.length > 0 ? '' : 'muted'}>
                    {cell}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
      {said.length > 0 && (
        <button type="button" class="quiet" onClick={() => say(Object.fromEntries(said.map((key) => [key, ''])))}>
          Forget my choices for this table
        </button>
      )}
    </>
  );
}

function Meaning({ preview: { part, columns, fields }, column }: { preview: TablePreview; column: Column }) {
  const { number, header } = column;
  // A column that is both the id and the name is the id.
  const [taken = ''] = fields.filter((field) => column.fields.includes(field));
  const choose = (field: string) => {
    const isClear = /^[^"]+$/.test(header) && columns.filter((other) => other.header === header).length === 1;
    const declined = column.fields.map((old) => [`${part}.${old}`, 'none']);
    const chosen = field ? [[`${part}.${field}`, isClear ? header : `#${number}`]] : [];
    return say(Object.fromEntries([...declined, ...chosen]));
  };
  return (
    <PatientSelect
      class={taken ? 'taken' : ''}
      label={`What the column ${header || number} holds`}
      value={taken}
      onChoice={choose}
    >
      <option value="">Not used</option>
      {fields.map((field) => (
        <option key={field} value={field}>
          {FIELDS[field] ?? field}
        </option>
      ))}
    </PatientSelect>
  );
}
