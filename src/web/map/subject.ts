// What the map is to show, from the state of the page.
import { computed, signal } from '@preact/signals';
import { network, result, solution, view } from '../planning/state.js';
import { baseline } from '../planning/today.js';
import type { Board } from './board.js';
import { toFrame, toLayout } from './layout.js';
import { placesOf, type Scene, toScene } from './scene.js';

export const SIDES = { changes: 'What changes', today: 'Today', plan: 'The plan' } as const;

/** Which side of the comparison with today is on the map. */
export const side = signal<keyof typeof SIDES>('changes');

/** The map, while it is on the page. */
export const board = signal<Board | null>(null);

/** A site or plant that a table points out. */
export const pointedOut = signal<{ list: 'sites' | 'plants'; id: string } | null>(null);

const given = computed(() => network.value?.given);
export const frame = computed(() => (given.value ? toFrame(given.value) : null));
const layout = computed(() => frame.value && network.value && toLayout(frame.value, placesOf(network.value)));
const today = computed(() => (view.value === 'today' && baseline.value?.answer?.solution) || null);
const reasons = computed(() => (result.value?.answer.status === 'infeasible' ? result.value.answer.reasons : null));

export const showsToday = computed(() => today.value !== null && side.value === 'today');

let earlier: Scene | undefined;

export const scene = computed((): Scene | null => {
  if (!network.value || !layout.value) return null;
  const subject = {
    network: network.value,
    layout: layout.value,
    solution: showsToday.value ? today.value : solution.value,
    reasons: reasons.value ?? [],
    before: side.value === 'changes' ? today.value : null,
  };
  earlier = toScene(subject, earlier?.network.given === subject.network.given ? earlier.colours : undefined);
  return earlier;
});
