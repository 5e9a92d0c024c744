// The shapes on the map.
import type { Points } from './layout.js';

export const INK = '#1c2733';
export const GREY = '#8593a1';
export const RED = '#c62f2f';
export const GREEN = '#1d7a5f';

export type Context = CanvasRenderingContext2D;

export function line(context: Context, { x, y }: Points, from: number, to: number): void {
  context.beginPath();
  context.moveTo(x[from], y[from]);
  context.lineTo(x[to], y[to]);
  context.stroke();
}

/** Bowed, so that it is told from the straight lines to customers. */
export function arc(context: Context, { x, y }: Points, from: number, to: number): void {
  const [across, down] = [x[to] - x[from], y[to] - y[from]];
  context.beginPath();
  context.moveTo(x[from], y[from]);
  context.quadraticCurveTo(x[from] + across / 2 + down / 7, y[from] + down / 2 - across / 7, x[to], y[to]);
  context.stroke();
}

export function circle(context: Context, x: number, y: number, radius: number): void {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
}

export function square(context: Context, x: number, y: number, reach: number): void {
  context.fillRect(x - reach, y - reach, 2 * reach, 2 * reach);
  context.strokeRect(x - reach, y - reach, 2 * reach, 2 * reach);
}

export function triangle(context: Context, x: number, y: number, reach: number): void {
  context.beginPath();
  context.moveTo(x, y - 1.2 * reach);
  context.lineTo(x + 1.1 * reach, y + 0.8 * reach);
  context.lineTo(x - 1.1 * reach, y + 0.8 * reach);
  context.closePath();
  context.fill();
  context.stroke();
}

export function cross(context: Context, x: number, y: number, reach: number): void {
  context.beginPath();
  for (const side of [-reach, reach]) {
    context.moveTo(x - reach, y + side);
    context.lineTo(x + reach, y - side);
  }
  context.stroke();
}

/** Those of the places that have none of the others within `gap` pixels. */
export function standingAlone(places: readonly number[], { x, y }: Points, gap: number): number[] {
  const across = places.toSorted((a, b) => x[a] - x[b]);
  const isNear = (k: number, step: number) => {
    for (let other = k + step; Math.abs(x[across[other]] - x[across[k]]) < gap; other += step) {
      if (Math.hypot(x[across[other]] - x[across[k]], y[across[other]] - y[across[k]]) < gap) return true;
    }
    return false;
  };
  return across.filter((_, k) => !isNear(k, 1) && !isNear(k, -1));
}
