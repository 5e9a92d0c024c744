import { paintLabels } from './labels.js';
import type { Points } from './layout.js';
import {
  arc,
  type Context,
  circle,
  cross,
  GREEN,
  GREY,
  INK,
  line,
  RED,
  square,
  standingAlone,
  triangle,
} from './marks.js';
import { PALETTE, type Scene } from './scene.js';
import type { Surface } from './surface.js';

const RING = 11;
const MOST_RINGED = 12;

/** Draws flows, customers, sites and plants. Each mark is a call of its own, which is faster than one long path. */
export function paintNetwork(surface: Surface, scene: Scene, points: Points): void {
  const { context, width, height } = surface;
  const { x, y } = points;
  const visible = (place: number) =>
    x[place] > -20 && x[place] < width + 20 && y[place] > -20 && y[place] < height + 20;
  const crowd = scene.weight.reduce((total, _, customer) => total + Number(visible(scene.firstCustomer + customer)), 0);
  // Marks shrink as more of them share the screen.
  const size = Math.max(0.25, Math.min(1, Math.sqrt((width * height) / (crowd + 1)) / 36));
  paintCustomers(context, scene, points, size, visible);

  context.globalAlpha = 0.6;
  context.strokeStyle = INK;
  context.lineCap = 'round';
  for (const { plant, site, weight } of scene.inbound) {
    context.lineWidth = 1 + 3 * weight;
    arc(context, points, plant, site);
  }
  context.globalAlpha = 1;
  context.strokeStyle = RED;
  context.lineWidth = 1 + size;
  for (const place of scene.unserved.filter(visible)) cross(context, x[place], y[place], 1 + 3 * size);
  paintSites(context, scene, points);

  // Many rings would merge, so a crowd is only coloured.
  const blamed = scene.blamed.filter(visible);
  context.strokeStyle = RED;
  context.lineWidth = 1.5;
  for (const place of blamed.length > MOST_RINGED ? [] : standingAlone(blamed, points, 2 * RING + 4)) {
    circle(context, x[place], y[place], RING);
    context.stroke();
  }
  paintLabels(surface, scene, points, visible);
}

function paintCustomers(
  context: Context,
  scene: Scene,
  points: Points,
  size: number,
  visible: (place: number) => boolean,
): void {
  const { x, y } = points;
  const { firstCustomer, firstPlant, colours, served, moved } = scene;
  const undrawn = new Uint8Array(x.length).fill(1, firstCustomer, firstPlant);
  const dots = (places: Iterable<number>, colour: string, alpha: number, scale = size) => {
    context.fillStyle = colour;
    context.globalAlpha = alpha;
    for (const place of places) {
      if (!undrawn[place] || !visible(place)) continue;
      undrawn[place] = 0;
      const radius = scale * (2 + 4 * scene.weight[place - firstCustomer]);
      if (radius < 2) context.fillRect(x[place] - 0.9 * radius, y[place] - 0.9 * radius, 1.8 * radius, 1.8 * radius);
      else {
        circle(context, x[place], y[place], radius);
        context.fill();
      }
    }
  };
  const shownOf = (site: number) => (served.get(site) ?? []).filter((customer) => !moved || moved.has(customer));

  context.lineWidth = 1 / devicePixelRatio;
  for (const [site, colour] of colours) {
    const shown = shownOf(site);
    // Thousands of lines from one site would fill in and hide their customers.
    const thinning = Math.max(0.12, Math.min(1, 400 / shown.length));
    context.globalAlpha = Math.min(1, (0.1 + 0.35 * size) * thinning * devicePixelRatio);
    context.strokeStyle = PALETTE[colour];
    for (const customer of shown) line(context, points, site, customer);
  }
  dots(scene.blamed, RED, 1, Math.max(size, 0.6));
  for (const [site, colour] of colours) dots(shownOf(site), PALETTE[colour], 0.85);
  dots(undrawn.keys(), GREY, moved || scene.blamed.length > 0 ? 0.4 : 0.85);
}

function paintSites(context: Context, scene: Scene, { x, y }: Points): void {
  const { network, colours, firstPlant, openPlants } = scene;
  const [blamed, closing] = [new Set(scene.blamed), new Set(scene.closing)];
  const half = network.firstGreenfield > 150 ? 3 : 4;
  const paint = (
    place: number,
    status: string | undefined,
    fill: string | undefined,
    reach: number,
    shape = square,
  ) => {
    const isForced = status === 'open' || status === 'closed';
    const isMarked = isForced || closing.has(place);
    context.fillStyle = fill ?? '#fff';
    context.strokeStyle = blamed.has(place) || closing.has(place) ? RED : isForced ? INK : fill ? '#fff' : '#5d6b79';
    context.lineWidth = isMarked || fill ? 2 : 1.2;
    shape(context, x[place], y[place], isMarked ? Math.max(reach, 5.5) : reach);
    if (status === 'closed' || closing.has(place)) cross(context, x[place], y[place], 5.5);
  };
  for (const [site, { status }] of network.sites.entries()) {
    // An unused greenfield site would only hide its customer.
    const isShown = site < network.firstGreenfield || (status ?? 'candidate') !== 'candidate' || closing.has(site);
    if (isShown && !colours.has(site)) paint(site, status, undefined, half);
  }
  for (const [plant, { status }] of network.plants.entries()) {
    const isOpen = openPlants.has(firstPlant + plant);
    paint(firstPlant + plant, status, isOpen ? INK : undefined, isOpen ? 9 : 6, triangle);
  }
  for (const [site, colour] of colours) paint(site, network.sites[site].status, PALETTE[colour], half + 2.5);
  context.strokeStyle = GREEN;
  context.lineWidth = 2;
  for (const site of scene.opening) {
    circle(context, x[site], y[site], RING);
    context.stroke();
  }
}

/** Rings a place and draws its flows boldly. */
export function paintHighlight({ context }: Surface, scene: Scene, points: Points, place: number): void {
  context.lineWidth = 1.4;
  for (const [site, colour] of scene.colours) {
    context.strokeStyle = PALETTE[colour];
    for (const customer of scene.served.get(site) ?? []) {
      if (site === place || customer === place) line(context, points, site, customer);
    }
  }
  context.strokeStyle = INK;
  context.lineWidth = 2;
  for (const { plant, site } of scene.inbound) if (plant === place || site === place) arc(context, points, plant, site);
  circle(context, points.x[place], points.y[place], place >= scene.firstCustomer && place < scene.firstPlant ? 8 : 14);
  context.stroke();
}
