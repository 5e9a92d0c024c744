import type { Points } from './layout.js';
import { nameOf, type Scene } from './scene.js';
import type { Surface } from './surface.js';

const MOST_LABELS = 60;
const MOST_CHARACTERS = 22;
const LINE_HEIGHT = 13;
const OFFSET = 12;

/** Names the sites and plants that matter (all of them while there is no plan), leaving out a name that would cover another or an open site. */
export function paintLabels(
  surface: Surface,
  scene: Scene,
  { x, y }: Points,
  visible: (place: number) => boolean,
): void {
  const { context, width: surfaceWidth } = surface;
  const { network, solution, colours, closing, openPlants, firstPlant } = scene;
  const marked = [...network.sites.keys()].filter(
    (site) =>
      (!solution && scene.blamed.length === 0 && site < network.firstGreenfield) ||
      (network.sites[site].status ?? 'candidate') !== 'candidate',
  );
  const plants = solution ? [...openPlants] : network.plants.map((_, plant) => firstPlant + plant);
  const sites = [...new Set([...plants, ...colours.keys(), ...closing, ...marked])].filter(visible);
  if (sites.length > MOST_LABELS) return;
  const taken = [...colours.keys(), ...plants].map((site) => ({
    left: x[site] - 6,
    right: x[site] + 6,
    level: y[site],
  }));
  context.font = '600 11.5px system-ui, sans-serif';
  context.textBaseline = 'middle';
  context.lineJoin = 'round';
  context.lineWidth = 3;
  context.strokeStyle = '#ffffffe0';
  context.fillStyle = '#1c2733';
  for (const site of sites) {
    const letters = [...nameOf(scene, site)];
    const text = letters.slice(0, MOST_CHARACTERS).join('') + (letters.length > MOST_CHARACTERS ? '…' : '');
    const { width } = context.measureText(text);
    const level = y[site];
    const isFree = (left: number) =>
      left >= 0 &&
      left + width <= surfaceWidth &&
      taken.every((box) => left > box.right || left + width < box.left || Math.abs(level - box.level) > LINE_HEIGHT);
    const left = [x[site] + OFFSET, x[site] - OFFSET - width].find(isFree);
    if (left === undefined) continue;
    taken.push({ left, right: left + width, level });
    context.strokeText(text, left, level);
    context.fillText(text, left, level);
  }
}
