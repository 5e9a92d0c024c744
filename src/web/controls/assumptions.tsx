// The form of the assumptions. It offers only those that the data has a use for.
import type { ComponentChildren } from 'preact';
import type { ApiInstance, Greenfield } from '../../contract/api.js';
import { count } from '../format.js';
import { assume, study } from '../planning/state.js';
import { greenfieldOf, traitsOf, unitOf } from '../study/assumptions.js';
import type { Assumptions } from '../study/study.js';
import { Choice, NumberField } from './parts.js';

type Numeric = {
  [Key in keyof Assumptions]-?: Assumptions[Key] extends number | undefined ? Key : never;
}[keyof Assumptions];
type Props = { instance: ApiInstance };

const MOST_LEVELS = 5;

function bound(key: Numeric) {
  return { value: study.value.assumptions[key], onChange: (value?: number) => assume({ [key]: value }) };
}

export function Group({ title, closed, children }: { title: string; closed?: boolean; children: ComponentChildren }) {
  return (
    <details open={!closed}>
      <summary>{title}</summary>
      <div class="fields">{children}</div>
    </details>
  );
}

export function Transport({ instance }: Props) {
  const { assumptions } = study.value;
  const { isMeasured, isGeographic } = traitsOf(instance);
  const distance = { km: 'km', mi: 'mile' }[unitOf(instance, assumptions)] ?? 'unit of distance';
  const isTabled = instance.costs.type !== 'distance';
  const per = assumptions.per ?? (isTabled ? '' : 'unit');
  const options = isTabled
    ? { '': 'Choose…', unit: 'one unit', customer: 'the customer’s whole demand' }
    : { unit: 'for each unit shipped', customer: 'once per customer' };
  return (
    <Group title="Transport">
      {!isTabled && (
        <NumberField
          label={`Cost per ${per === 'unit' ? 'unit and ' : ''}${distance}`}
          required
          wide
          {...bound('rate')}
        />
      )}
      <Choice
        label={isTabled ? 'Each cost in the table is for' : 'It is paid'}
        value={per}
        options={options as Record<typeof per, string>}
        required
        onChange={(value) => assume({ per: value || undefined })}
      />
      {instance.inboundCosts?.type === 'distance' && (
        <NumberField label={`From plants, per unit and ${distance}`} required wide {...bound('inboundRate')} />
      )}
      {isGeographic && !instance.distances && isMeasured && (
        <Choice
          label="Distances in"
          wide={false}
          value={assumptions.distanceUnit ?? 'km'}
          options={{ km: 'kilometres', mi: 'miles' }}
          onChange={(unit) => assume({ distanceUnit: unit === 'km' ? undefined : unit })}
        />
      )}
      {isMeasured && <NumberField label="Detour factor" blank="1: straight" min={0.000001} {...bound('detour')} />}
    </Group>
  );
}

export function Sites({ instance }: Props) {
  const { takesNewSites, needsGreenfield } = traitsOf(instance);
  const greenfield = greenfieldOf(instance, study.value.assumptions);
  const ofNew = (key: keyof Omit<Greenfield, 'sizes'>) => ({
    value: greenfield?.[key],
    onChange: (value?: number) => assume({ greenfield: { ...greenfield, [key]: value } }),
  });
  return (
    <Group title="Sites">
      <NumberField label="Fewest sites" blank="any" whole {...bound('minOpen')} />
      <NumberField label="Most sites" blank="any" whole {...bound('maxOpen')} />
      <NumberField label="Budget for fixed costs" blank="no limit" wide {...bound('budget')} />
      {Boolean(instance.groups?.length) && (
        <p class="hint wide">Your data also limits the sites in {count(instance.groups?.length ?? 0, 'group')}.</p>
      )}
      {needsGreenfield && <p class="hint wide">You gave no sites, so one can open at any customer. Each has:</p>}
      {takesNewSites && !needsGreenfield && (
        <label class="check wide">
          <input
            type="checkbox"
            checked={Boolean(greenfield)}
            onChange={() => assume({ greenfield: greenfield ? undefined : {} })}
          />
          A site can also open at any customer
        </label>
      )}
      {greenfield && takesNewSites && (
        <>
          <NumberField label="Fixed cost" blank="0" {...ofNew('fixedCost')} />
          <NumberField label="Capacity" blank="unlimited" {...ofNew('capacity')} />
          <NumberField label="Handling per unit" blank="0" {...ofNew('unitCost')} />
          <NumberField label="Minimum load" blank="0" {...ofNew('minLoad')} />
        </>
      )}
    </Group>
  );
}

export function Service({ instance }: Props) {
  const { assumptions } = study.value;
  const { serviceLevels: levels } = assumptions;
  const unit = unitOf(instance, assumptions);
  const inUnit = unit && ` (${unit})`;
  const set = (k: number, changes: object) => assume({ serviceLevels: levels.with(k, { ...levels[k], ...changes }) });
  if (!traitsOf(instance).hasDistances) return null;
  return (
    <Group title="Service">
      {levels.map(({ within, percent }, k) => (
        <fieldset key={k} class="level wide" aria-label={`Service level ${k + 1}`}>
          <NumberField
            label="% of demand"
            value={percent}
            max={100}
            required
            onChange={(percent) => set(k, { percent })}
          />
          <NumberField label={`within${inUnit}`} value={within} required onChange={(within) => set(k, { within })} />
          <button
            type="button"
            class="quiet"
            aria-label={`Remove service level ${k + 1}`}
            onClick={() => assume({ serviceLevels: levels.toSpliced(k, 1) })}
          >
            ×
          </button>
        </fieldset>
      ))}
      {levels.length < MOST_LEVELS && (
        <button type="button" class="wide" onClick={() => assume({ serviceLevels: [...levels, {}] })}>
          Add a service level
        </button>
      )}
      <NumberField label={`Longest delivery${inUnit}`} blank="no limit" wide {...bound('maxDistance')} />
    </Group>
  );
}

export function Demand() {
  const { sourcing = 'single' } = study.value.assumptions;
  return (
    <Group title="Demand">
      <NumberField label="Change in demand (%)" blank="0" wide min={-100} {...bound('demandChange')} />
      <NumberField label="Unserved cost per unit" blank="none: serve everyone" wide {...bound('unservedPenalty')} />
      <Choice
        label="A customer is served by"
        value={sourcing}
        options={{ single: 'one site', multi: 'one site or several' }}
        onChange={(value) => assume({ sourcing: value === 'single' ? undefined : value })}
      />
    </Group>
  );
}
