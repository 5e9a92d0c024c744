import { signal } from '@preact/signals';
import type { Point } from '../../contract/geometry.js';
import { Camera } from './camera.js';
import { loadOutlines } from './countries.js';
import type { Frame, Points } from './layout.js';
import { INK } from './marks.js';
import { paintHighlight } from './paint.js';
import { Picture } from './picture.js';
import type { Scene } from './scene.js';
import { clearSurface, nearest, toPoints } from './surface.js';

const SITE_REACH = 10;
const CUSTOMER_REACH = 14;
const PHOTO = { scale: 2, caption: 52 };

/** The canvases of the map, and the view that they share. */
export class Board {
  readonly camera: Camera;
  /** Where each place is on the screen. */
  readonly points = signal<Points>({ x: new Float64Array(), y: new Float64Array() });
  readonly lacksOutlines = signal(false);
  private readonly picture: Picture;
  private readonly observer: ResizeObserver;
  private frame: Frame | null = null;
  private scene: Scene | null = null;

  constructor(
    private readonly box: HTMLElement,
    canvas: HTMLCanvasElement,
    private readonly overlay: HTMLCanvasElement,
  ) {
    this.picture = new Picture(canvas, () => ({ scene: this.scene, view: this.camera.view }));
    this.camera = new Camera(box, () => {
      this.picture.move();
      this.locate();
    });
    this.observer = new ResizeObserver(() => {
      if (box.clientWidth === 0) return;
      if (this.camera.fitted) this.camera.fit();
      this.picture.settle();
      this.locate();
    });
    this.observer.observe(box);
  }

  close(): void {
    this.observer.disconnect();
  }

  show(frame: Frame, scene: Scene): void {
    this.scene = scene;
    if (frame !== this.frame) this.reframe(frame);
    this.picture.repaint();
    this.locate();
  }

  highlight(place: number): void {
    const surface = clearSurface(this.overlay);
    if (this.scene && place >= 0) paintHighlight(surface, this.scene, this.points.peek(), place);
  }

  /** Sites and plants come before customers, and open sites before the others. -1 for none. */
  placeAt(at: number[]): number {
    const points = this.points.peek();
    if (!this.scene) return -1;
    const { firstCustomer, firstPlant, colours, network } = this.scene;
    const isHit = (site: number) => Math.hypot(points.x[site] - at[0], points.y[site] - at[1]) < 0.8 * SITE_REACH;
    const found = [
      [...colours.keys()].find(isHit) ?? -1,
      nearest(points, at, firstPlant, points.x.length, SITE_REACH),
      nearest(points, at, 0, network.firstGreenfield, SITE_REACH),
      nearest(points, at, firstCustomer, firstPlant, CUSTOMER_REACH),
    ];
    return found.find((place) => place >= 0) ?? -1;
  }

  /** By default, those of the middle of the map. */
  coordinatesAt(at = [this.box.clientWidth / 2, this.box.clientHeight / 2]): Point | undefined {
    return this.frame?.invert(this.camera.view.invert([at[0], at[1]]));
  }

  /** The map as it is on show, over two lines of caption, as a PNG. */
  photograph(title: string, note: string): Promise<Blob | null> {
    const { clientWidth: width, clientHeight: height } = this.box;
    const canvas = document.createElement('canvas');
    Object.assign(canvas, { width: PHOTO.scale * width, height: PHOTO.scale * (height + PHOTO.caption) });
    const context = canvas.getContext('2d');
    if (!context || !this.scene) return Promise.resolve(null);
    context.scale(PHOTO.scale, PHOTO.scale);
    context.fillStyle = getComputedStyle(this.box).backgroundColor;
    context.fillRect(0, 0, width, height);
    this.picture.paintOn({ context, width, height }, this.scene, this.camera.view);
    context.fillStyle = '#fff';
    context.fillRect(0, height, width, PHOTO.caption);
    context.fillStyle = INK;
    context.textBaseline = 'middle';
    context.font = '600 14px system-ui, sans-serif';
    context.fillText(title, 12, height + 18, width - 24);
    context.font = '11px system-ui, sans-serif';
    context.fillText(note, 12, height + 37, width - 24);
    return new Promise((resolve) => canvas.toBlob(resolve));
  }

  private locate(): void {
    if (this.scene) this.points.value = toPoints(this.scene.layout, this.camera.view);
  }

  private async reframe(frame: Frame): Promise<void> {
    this.frame = frame;
    this.picture.outlines = [];
    this.camera.fit(frame);
    this.picture.settle();
    const outlines = frame.projection ? await loadOutlines(frame.projection).catch(() => null) : [];
    if (frame !== this.frame) return;
    this.lacksOutlines.value = !outlines;
    this.picture.outlines = outlines ?? [];
    this.picture.repaint();
  }
}
