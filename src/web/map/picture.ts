import type { ZoomTransform } from 'd3-zoom';
import { type Outline, paintCountries } from './countries.js';
import { paintNetwork } from './paint.js';
import type { Scene } from './scene.js';
import { clearSurface, type Surface, toPoints } from './surface.js';

/** How long the view must rest before it is painted anew. */
const REST_MS = 90;

/** The painted map. While the view moves, the last painting is only shifted and scaled, at a cost free of its size. */
export class Picture {
  outlines: Outline[] = [];
  private painted: ZoomTransform | null = null;
  private resting = 0;
  private frame = 0;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly current: () => { scene: Scene | null; view: ZoomTransform },
  ) {}

  /** Paints in the next frame or, if the view is moving, once it rests. */
  repaint(): void {
    if (!this.resting) this.frame ||= requestAnimationFrame(() => this.paint());
  }

  move(): void {
    if (!this.painted) return;
    const { view } = this.current();
    const scale = view.k / this.painted.k;
    const [x, y] = view.apply(this.painted.invert([0, 0]));
    this.canvas.style.transform = `translate(${x}px, ${y}px) scale(${scale})`;
    clearTimeout(this.resting);
    this.resting = window.setTimeout(() => this.settle(), REST_MS);
  }

  /** Paints without waiting for the view to rest. */
  settle(): void {
    clearTimeout(this.resting);
    this.resting = 0;
    this.repaint();
  }

  private paint(): void {
    const { scene, view } = this.current();
    const surface = clearSurface(this.canvas);
    this.frame = 0;
    this.painted = view;
    this.canvas.style.transform = '';
    if (!scene) return;
    this.paintOn(surface, scene, view);
  }

  paintOn(surface: Surface, scene: Scene, view: ZoomTransform): void {
    paintCountries(surface, this.outlines, view);
    paintNetwork(surface, scene, toPoints(scene.layout, view));
  }
}
