import { signal } from '@preact/signals';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { ApiSize } from '../../contract/api.js';
import { whatIf } from '../planning/solving.js';
import { basis, networkFor, study } from '../planning/state.js';
import { withEdit } from '../study/assumptions.js';
import { atSize, type Site } from '../study/network.js';
import { canonical, type Edit } from '../study/study.js';
import { Choice, NumberField } from './parts.js';

export type List = 'sites' | 'plants';

/** The site or plant in the dialog. A new site has an empty id. */
export const editing = signal<{ list: List; site: Site; name?: string } | null>(null);

const STATUSES = { candidate: 'Let the search decide', open: 'Must be open', closed: 'Must be closed' };
const FIGURES = { capacity: 'Capacity', fixedCost: 'Fixed cost', unitCost: 'Cost per unit', minLoad: 'Minimum load' };
const AXES = { lat: ['Latitude', 90], lon: ['Longitude', 180], x: ['x', 1e100], y: ['y', 1e100] } as const;

type Figure = keyof typeof FIGURES;

/** As its file has it, or as it was added. */
export function unedited(list: List, id: string): Site | undefined {
  if (!basis.value) return undefined;
  const { source, assumptions } = basis.value;
  const plain = networkFor({ source, assumptions: { ...assumptions, sites: [], plants: [] } });
  return plain[list][(list === 'sites' ? plain.siteIndex : plain.plantIndex).get(id) ?? -1];
}

/** Only what differs is kept, so that a new version of the file still gives the rest. */
function toEdit(own: Site, site: Site): Edit {
  const cost = (key: Figure) => ((site[key] ?? 0) === (own[key] ?? 0) ? undefined : (site[key] ?? 0));
  const { status = 'candidate', capacity, sizes } = site;
  return {
    id: own.id,
    status: status === (own.status ?? 'candidate') ? undefined : status,
    capacity: capacity === own.capacity ? undefined : (capacity ?? null),
    ...{ fixedCost: cost('fixedCost'), unitCost: cost('unitCost'), minLoad: cost('minLoad') },
    sizes: canonical(sizes) === canonical(own.sizes) ? undefined : sizes,
  };
}

export function SiteEditor({ list, site: opened, name }: NonNullable<typeof editing.value>) {
  const dialog = useRef<HTMLDialogElement>(null);
  const { assumptions } = study.value;
  const isNew = opened.id === '';
  const isAdded = list === 'sites' && assumptions.added.some(({ id }) => id === opened.id);
  const [site, setSite] = useState(() => (isNew ? { ...typicalFigures(), ...opened, id: freeName() } : opened));
  useLayoutEffect(() => dialog.current?.showModal(), []);

  const others = assumptions.added.filter(({ id }) => id !== opened.id);
  const unforced = assumptions[list].filter(({ id }) => id !== opened.id);
  const apply = () => {
    const own = unedited(list, opened.id);
    if (!isNew && !isAdded) return own && whatIf({ [list]: withEdit(assumptions[list], toEdit(own, site)) });
    // The status is an edit even here, since it is no part of today's network.
    const { status, ...place } = { ...site, id: site.id.trim() };
    const forced = { id: place.id, status: status === 'candidate' ? undefined : status };
    whatIf({ added: [...others, place], sites: withEdit(unforced, forced) });
  };
  const undo = () => {
    whatIf({ [list]: unforced, ...(isAdded && { added: others }) });
    dialog.current?.close();
  };
  const keys = (Object.keys(FIGURES) as Figure[]).filter((key) => list === 'sites' || key !== 'minLoad');
  const figures = <Holder extends Site | ApiSize>(holder: Holder, set: (next: Holder) => void) =>
    keys.map((key) => (
      <NumberField
        key={key}
        label={FIGURES[key]}
        value={holder[key]}
        blank={`${(holder === site ? undefined : site[key]) ?? (key === 'capacity' ? 'unlimited' : 0)}`}
        onChange={(value) => set({ ...holder, [key]: value })}
      />
    ));
  const rename = (input: HTMLInputElement) => {
    const id = input.value.trim();
    const isTaken = id.startsWith('at:') || unedited('sites', id) !== undefined;
    input.setCustomValidity(id === '' ? 'Give the site a name.' : isTaken ? 'Another site has this name.' : '');
    setSite({ ...site, id: input.value });
  };

  return (
    <dialog ref={dialog} aria-labelledby="editor-title" onClose={() => (editing.value = null)}>
      <form method="dialog" class="fields" onSubmit={apply}>
        <h2 id="editor-title" class="wide">
          {isNew ? 'A new site' : name}
        </h2>
        {isNew && (
          <label class="wide">
            Name <input value={site.id} onInput={({ currentTarget }) => rename(currentTarget)} />
          </label>
        )}
        {site.sizes?.map((size, k) => (
          <fieldset key={size.id} class="wide fields">
            <legend>Size {size.id}</legend>
            {figures(size, (next) => setSite({ ...site, sizes: site.sizes?.with(k, next) }))}
          </fieldset>
        ))}
        {!site.sizes?.length && figures(site, setSite)}
        {(isNew || isAdded) &&
          (Object.keys(AXES) as (keyof typeof AXES)[])
            .filter((axis) => opened[axis] !== undefined)
            .map((axis) => (
              <NumberField
                key={axis}
                label={AXES[axis][0]}
                value={site[axis]}
                min={-AXES[axis][1]}
                max={AXES[axis][1]}
                required
                onChange={(value) => setSite({ ...site, [axis]: value })}
              />
            ))}
        <Choice
          label="In the plan"
          value={site.status ?? 'candidate'}
          options={STATUSES}
          onChange={(status) => setSite({ ...site, status })}
        />
        <div class="wide buttons">
          <button type="submit" class="primary">
            {isNew ? 'Add the site' : 'Apply'}
          </button>
          <button type="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          {(isAdded || unforced.length < assumptions[list].length) && (
            <button type="button" class="quiet" onClick={undo}>
              {isAdded ? 'Remove the site' : 'Back to the file’s values'}
            </button>
          )}
        </div>
      </form>
    </dialog>
  );
}

/** A site that is free and unlimited would always open, so a new one starts from the figures of a middling one. */
function typicalFigures(): Partial<Site> {
  const sites = basis.value ? networkFor(basis.value).sites : [];
  const middling = sites.toSorted((a, b) => (a.fixedCost ?? 0) - (b.fixedCost ?? 0))[sites.length >> 1];
  const { capacity, fixedCost, unitCost } = middling
    ? atSize(middling, middling.sizes?.[0]?.id.toString())
    : ({} as Site);
  return { capacity, fixedCost, unitCost };
}

function freeName(number = 1): string {
  return unedited('sites', `New site ${number}`) ? freeName(number + 1) : `New site ${number}`;
}
