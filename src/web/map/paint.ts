import { paintLabels } from './labels.js';
import { PALETTE, type Scene } from './scene.js';
import type { Points, Surface } from './surface.js';

const INK = '#1c2733';
const GREY = '#8593a1';
const RED = '#c62f2f';

type Context = CanvasRenderingContext2D;

/** Draws flows, customers and sites. Each mark is a call of its own, which is faster than one long path. */
export function paintNetwork(surface: Surface, scene: Scene, points: Points): void {
  const { context, width, height } = surface;
  const { x, y } = points;
  const visible = (place: number) =>
    x[place] > -20 && x[place] < width + 20 && y[place] > -20 && y[place] < height + 20;
  const sites = scene.status.length;
  const crowd = scene.weight.reduce((total, _, customer) => total + Number(visible(sites + customer)), 0);
  // Marks shrink as more of them share the screen.
  const size = Math.max(0.25, Math.min(1, Math.sqrt((width * height) / (crowd + 1)) / 36));
  const dot = (place: number) => {
    if (!visible(place)) return;
    const radius = size * (2 + 4 * scene.weight[place - sites]);
    if (radius < 2)
      return context.fillRect(x[place] - 0.9 * radius, y[place] - 0.9 * radius, 1.8 * radius, 1.8 * radius);
    circle(context, x[place], y[place], radius);
    context.fill();
  };

  context.lineWidth = 1 / devicePixelRatio;
  context.globalAlpha = Math.min(1, (0.1 + 0.35 * size) * devicePixelRatio);
  for (const [site, colour] of scene.colours) {
    context.strokeStyle = PALETTE[colour];
    for (const customer of scene.served.get(site) ?? []) line(context, points, site, customer);
  }
  context.globalAlpha = 0.85;
  const plain = new Uint8Array(x.length).fill(1, sites);
  for (const [site, colour] of scene.colours) {
    context.fillStyle = PALETTE[colour];
    for (const customer of scene.served.get(site) ?? []) {
      if (plain[customer]) dot(customer);
      plain[customer] = 0;
    }
  }
  context.fillStyle = GREY;
  for (let place = sites; place < plain.length; place++) if (plain[place]) dot(place);

  context.globalAlpha = 1;
  context.strokeStyle = RED;
  context.lineWidth = 1 + size;
  for (const place of scene.unserved.filter(visible)) cross(context, x[place], y[place], 1 + 3 * size);
  const half = sites > 150 ? 3 : 4;
  for (let site = 0; site < sites; site++) {
    // An unused greenfield site would only hide its customer.
    const isShown = site < scene.dataset.firstGreenfield || scene.status[site] !== 'candidate';
    if (isShown && !scene.colours.has(site)) paintSite(context, scene, points, site, half);
  }
  for (const site of scene.colours.keys()) paintSite(context, scene, points, site, half + 2.5);
  context.strokeStyle = RED;
  context.lineWidth = 1 + size;
  for (const place of scene.blamed.filter(visible)) {
    circle(context, x[place], y[place], place < sites ? 11 : 2 + 7 * size);
    context.stroke();
  }
  paintLabels(surface, scene, points, visible);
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
  circle(context, points.x[place], points.y[place], place < scene.status.length ? 13 : 8);
  context.stroke();
}

function paintSite(context: Context, scene: Scene, points: Points, site: number, half: number): void {
  const [x, y] = [points.x[site], points.y[site]];
  const colour = scene.colours.get(site);
  const forced = scene.status[site] !== 'candidate';
  const reach = forced ? Math.max(half, 5.5) : half;
  context.fillStyle = colour === undefined ? '#fff' : PALETTE[colour];
  context.strokeStyle = forced ? INK : colour === undefined ? '#5d6b79' : '#fff';
  context.lineWidth = forced || colour !== undefined ? 2 : 1.2;
  context.fillRect(x - reach, y - reach, 2 * reach, 2 * reach);
  context.strokeRect(x - reach, y - reach, 2 * reach, 2 * reach);
  if (scene.status[site] === 'closed') cross(context, x, y, reach);
}

function line(context: Context, { x, y }: Points, from: number, to: number): void {
  context.beginPath();
  context.moveTo(x[from], y[from]);
  context.lineTo(x[to], y[to]);
  context.stroke();
}

function circle(context: Context, x: number, y: number, radius: number): void {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
}

function cross(context: Context, x: number, y: number, reach: number): void {
  context.beginPath();
  for (const side of [-reach, reach]) {
    context.moveTo(x - reach, y + side);
    context.lineTo(x + reach, y - side);
  }
  context.stroke();
}
