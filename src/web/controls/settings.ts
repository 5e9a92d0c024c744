import { SPHERE, spaceOf } from '../../contract/geometry.js';
import { byId, offer, setText } from '../dom.js';
import type { Dataset } from '../planning/dataset.js';
import type { Planner } from '../planning/planner.js';
import type { Choices } from '../planning/request.js';
import { isSolving, type Store } from '../planning/store.js';

const WITHOUT_ALPHA = ['auto', 'mip'];

const field = (id: string) => byId<HTMLInputElement>(id);

function numberIn(id: string): number | undefined {
  const { disabled, value } = field(id);
  return disabled || value === '' ? undefined : Number(value);
}

/** Null while a field is invalid; the browser then points at it. */
export function readChoices(): Choices | null {
  if (!byId<HTMLFormElement>('settings').reportValidity()) return null;
  return {
    rules: {
      sourcing: field('sourcing').value as Choices['rules']['sourcing'],
      minOpen: numberIn('minOpen'),
      maxOpen: numberIn('maxOpen'),
      unservedPenalty: numberIn('unservedPenalty'),
    },
    distance: { rate: numberIn('rate'), maxDistance: numberIn('maxDistance') },
    settings: {
      algorithm: field('algorithm').value as Choices['settings']['algorithm'],
      timeLimitSeconds: numberIn('timeLimitSeconds'),
      alpha: numberIn('alpha'),
    },
  };
}

export function mountSettings(store: Store, planner: Planner): void {
  const solve = byId<HTMLButtonElement>('solve');
  byId('settings').addEventListener('submit', (event) => {
    event.preventDefault();
    planner.solve();
    // On a narrow screen the answer is below the form.
    document.querySelector('main')?.scrollIntoView();
  });
  // One button, so that the focus stays on it from Solve to Stop and back.
  solve.addEventListener('click', (event) => {
    if (!isSolving(store.state)) return;
    event.preventDefault();
    planner.stop();
  });
  field('algorithm').addEventListener('change', enableAlpha);
  store.watch(
    ({ dataset }) => [dataset],
    ({ dataset }) => dataset && showValues(dataset),
  );
  store.watch(
    ({ dataset, phase }) => [dataset, phase],
    (state) => {
      solve.disabled = !state.dataset || state.phase === 'loading';
      solve.classList.toggle('stop', isSolving(state));
      setText(solve, isSolving(state) ? 'Stop' : 'Solve');
    },
  );
}

function enableAlpha(): void {
  const unused = WITHOUT_ALPHA.includes(field('algorithm').value);
  Object.assign(field('alpha'), { disabled: unused, placeholder: unused ? 'not used' : 'automatic' });
}

/** The rules follow the instance. The search settings stay as they are, unless the input has its own. */
function showValues({ instance, settings = {} }: Dataset): void {
  const { costs, sourcing = 'single', minOpen, maxOpen, unservedPenalty } = instance;
  const distance = costs.type === 'distance' ? costs : undefined;
  const rules = {
    sourcing,
    minOpen,
    maxOpen,
    unservedPenalty,
    rate: distance?.rate,
    maxDistance: distance?.maxDistance,
  };
  for (const [id, value] of Object.entries(rules)) field(id).value = String(value ?? '');
  for (const id of ['algorithm', 'timeLimitSeconds', 'alpha'] as const) {
    if (settings[id] !== undefined) field(id).value = String(settings[id]);
  }
  offer(field('rate'), distance !== undefined);
  offer(field('maxDistance'), distance !== undefined);
  setText(byId('distance-unit'), spaceOf(instance) === SPHERE ? ' (km)' : '');
  enableAlpha();
}
