import { byId, element, fill, offer, setText } from '../dom.js';
import type { Loader, Planner } from '../planning/planner.js';
import { guessRole, isWhole, objection, ROLES, type Role, tablesIn } from './roles.js';

interface Upload {
  file: File;
  role: Role | '';
}

/** The file picker, drops anywhere on the page, and the questions that the files leave open. */
export function mountUpload(planner: Planner): void {
  const picker = byId<HTMLInputElement>('files');
  const form = byId<HTMLFormElement>('upload');
  let uploads: Upload[] = [];
  const roles = () => uploads.map(({ role }) => role);
  const greenfield = byId<HTMLSelectElement>('upload-greenfield');
  const isGreenfield = () => !greenfield.disabled && greenfield.value !== '';

  function ask(): void {
    const parts = roles().flatMap(tablesIn);
    const tables = parts.length > 0;
    const costs = parts.includes('costs');
    offer(byId('upload-rate'), tables && !costs);
    offer(greenfield, tables && !costs);
    offer(byId('upload-new-capacity'), isGreenfield());
    offer(byId('upload-new-cost'), isGreenfield());
    offer(byId('upload-meaning'), tables);
    offer(byId('upload-per'), costs);
    offer(byId('upload-decimal'), tables);
    offer(byId('upload-encoding'), tables);
    offer(byId('upload-capacity'), roles().includes('orlib'));
    const fault = objection(roles(), isGreenfield());
    setText(byId('upload-hint'), fault);
    byId<HTMLButtonElement>('load').disabled = fault !== '';
  }

  function list(next: Upload[]): void {
    uploads = next;
    form.hidden = uploads.length === 0;
    const remove = (upload: Upload) => {
      list(uploads.filter((other) => other !== upload));
      picker.focus();
    };
    fill(byId('upload-list'), ...uploads.map((upload) => uploadRow(upload, ask, remove)));
    ask();
  }

  function add(files: File[]): void {
    if (files.length === 0) return;
    // A file chosen again, as after a correction, keeps the role that the user gave it.
    const added = files.map((file) => ({
      file,
      role: uploads.find((old) => old.file.name === file.name)?.role ?? guessRole(file.name),
    }));
    const replaces = (fresh: Upload, old: Upload) =>
      fresh.file.name === old.file.name || fresh.role === 'json' || (fresh.role !== '' && fresh.role === old.role);
    list([...uploads.filter((old) => !isWhole(old.role) && !added.some((fresh) => replaces(fresh, old))), ...added]);
    if (objection(roles(), isGreenfield()) === '' && form.checkValidity()) form.requestSubmit();
    else form.querySelector<HTMLElement>(':invalid')?.focus();
  }

  picker.addEventListener('change', () => {
    add([...(picker.files ?? [])]);
    picker.value = '';
  });
  greenfield.addEventListener('change', ask);
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    planner.load(toLoader(uploads, new FormData(form)));
  });
  acceptDrops(add);
}

function uploadRow(upload: Upload, onRole: () => void, onRemove: (upload: Upload) => void): HTMLElement {
  const { name } = upload.file;
  const options = Object.entries({ '': 'This file is…', ...ROLES }).map(([value, label]) =>
    element('option', { value, selected: value === upload.role }, label),
  );
  const select = element('select', { required: true, ariaLabel: `Contents of ${name}` }, ...options);
  select.addEventListener('change', () => {
    upload.role = select.value as Role | '';
    onRole();
  });
  const remove = element('button', { type: 'button', className: 'quiet', ariaLabel: `Remove ${name}` }, '×');
  remove.addEventListener('click', () => onRemove(upload));
  return element('li', {}, element('span', { className: 'name', title: name }, name), remove, select);
}

function toLoader(uploads: Upload[], answers: FormData): Loader {
  const files = new FormData();
  const query = new URLSearchParams();
  for (const [name, value] of answers) if (value !== '' && name !== 'meaning') query.set(name, String(value).trim());
  for (const line of String(answers.get('meaning') ?? '').split('\n')) {
    const [name, ...value] = line.split('=');
    if (line.trim() !== '') query.append(name.trim(), value.join('='));
  }
  for (const { file, role } of uploads) {
    for (const part of isWhole(role) ? ['instance'] : tablesIn(role)) files.set(part, file);
    if (isWhole(role) && role !== 'json') query.set('format', role);
  }
  const names = uploads.map(({ file }) => file.name).join(', ');
  return async (client, signal) => {
    const converted = await client.convert(files, query, signal);
    return { ...converted, title: converted.instance.name || names };
  };
}

function acceptDrops(add: (files: File[]) => void): void {
  const { classList } = document.body;
  document.addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    classList.add('dropping');
  });
  document.addEventListener('dragleave', () => classList.remove('dropping'));
  document.addEventListener('drop', (event) => {
    classList.remove('dropping');
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    add([...event.dataTransfer.files]);
  });
}
