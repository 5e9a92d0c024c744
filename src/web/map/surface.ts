import type { ZoomTransform } from 'd3-zoom';
import type { Points } from './layout.js';

/** A canvas measured in CSS pixels, as sharp as the screen. */
export interface Surface {
  context: CanvasRenderingContext2D;
  width: number;
  height: number;
}

/** Fits the canvas's pixels to its box, and clears it. */
export function clearSurface(canvas: HTMLCanvasElement): Surface {
  const { clientWidth: width, clientHeight: height } = canvas;
  const [across, down] = [width, height].map((side) => Math.round(side * devicePixelRatio));
  if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
  const context = canvas.getContext('2d');
  if (!context) throw new Error('This browser cannot draw on a canvas');
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width, height);
  return { context, width, height };
}

/** Where each place is on the screen. */
export function toPoints({ x, y }: Points, view: ZoomTransform): Points {
  return { x: x.map((value) => view.applyX(value)), y: y.map((value) => view.applyY(value)) };
}

/** The nearest of the places from `first` up to `end` within `reach` pixels, or -1. */
export function nearest({ x, y }: Points, [atX, atY]: number[], first: number, end: number, reach: number): number {
  let found = -1;
  let least = reach ** 2;
  for (let place = first; place < end; place++) {
    const squared = (x[place] - atX) ** 2 + (y[place] - atY) ** 2;
    if (!(squared < least)) continue;
    least = squared;
    found = place;
  }
  return found;
}
