import { whatIf } from '../planning/solving.js';
import { basis, network, networkFor, study } from '../planning/state.js';
import { withEdit } from '../study/assumptions.js';
import type { Site } from '../study/network.js';
import type { Status } from '../study/study.js';
import { editing, type List, unedited } from './site-editor.js';

const SHORT = { open: 'Open', closed: 'Closed' } as const;

/** Two toggles that decide for a site or plant, and a button to edit it. With neither down, the search decides. */
export function SiteActions({ list, site, name, short }: { list: List; site: Site; name: string; short?: boolean }) {
  const now = basis.value && networkFor(basis.value);
  const index = list === 'sites' ? now?.siteIndex : now?.plantIndex;
  const current = now?.given === network.value?.given && now?.[list][index?.get(site.id) ?? -1];
  if (!current) return null;
  const force = (status: Status) => {
    const isOwn = status === (unedited(list, site.id)?.status ?? 'candidate');
    whatIf({ [list]: withEdit(study.value.assumptions[list], { id: site.id, status: isOwn ? undefined : status }) });
  };
  return (
    <span class="toggles">
      {(['open', 'closed'] as const).map((status) => (
        <button
          key={status}
          type="button"
          aria-label={`Force ${status}: ${name}`}
          aria-pressed={current.status === status}
          onClick={() => force(current.status === status ? 'candidate' : status)}
        >
          {short ? SHORT[status] : `Force ${status}`}
        </button>
      ))}
      <button
        type="button"
        aria-label={`Edit: ${name}`}
        onClick={() => (editing.value = { list, site: current, name })}
      >
        Edit
      </button>
    </span>
  );
}
