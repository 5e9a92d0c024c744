import { element } from '../dom.js';
import type { Site, Status } from '../planning/dataset.js';
import type { Planner } from '../planning/planner.js';

export interface ForceButtons {
  node: HTMLElement;
  show(status: Status): void;
}

/** Two toggles that force a site open or closed. Pressing the one that is down leaves the choice to the solver. */
export function forceButtons(site: Site, planner: Planner, prefix = ''): ForceButtons {
  const statuses = ['open', 'closed'] as const;
  const buttons = statuses.map((status) => {
    const button = element('button', { type: 'button', ariaLabel: `Force ${status}: ${site.id}` }, prefix + status);
    button.addEventListener('click', () => planner.force(site, button.ariaPressed === 'true' ? 'candidate' : status));
    return button;
  });
  return {
    node: element('span', { className: 'toggles' }, ...buttons),
    show(current) {
      for (const [index, status] of statuses.entries()) buttons[index].ariaPressed = String(status === current);
    },
  };
}
