import { pointer } from 'd3-selection';
import type { ZoomTransform } from 'd3-zoom';
import { type ForceButtons, forceButtons } from '../controls/force-buttons.js';
import { byId, fill } from '../dom.js';
import type { Planner } from '../planning/planner.js';
import { details } from './details.js';
import { paintHighlight } from './paint.js';
import type { Scene } from './scene.js';
import { clearSurface, nearest, type Points, toPoints } from './surface.js';

const SITE_REACH = 10;
const CUSTOMER_REACH = 14;
const CARD_OFFSET = 16;

/** The card of the place under the pointer. A click pins it and, for a site, adds the what-if buttons. */
export class Inspector {
  private readonly canvas = byId<HTMLCanvasElement>('map-highlight');
  private readonly card = byId('card');
  private scene: Scene | null = null;
  private points: Points = { x: new Float64Array(), y: new Float64Array() };
  private place = -1;
  private pinned = false;
  private buttons: ForceButtons | null = null;

  constructor(
    box: HTMLElement,
    private readonly planner: Planner,
  ) {
    box.addEventListener('pointermove', (event) => {
      const place = event.buttons ? -1 : this.placeAt(pointer(event, box));
      box.classList.toggle('pointing', place >= 0);
      this.hover(place);
    });
    box.addEventListener('pointerleave', () => this.hover(-1));
    box.addEventListener('click', (event) => this.pin(this.placeAt(pointer(event, box))));
    document.addEventListener('keydown', ({ key }) => key === 'Escape' && this.pin(-1));
  }

  show(scene: Scene | null, view: ZoomTransform): void {
    if (scene?.dataset !== this.scene?.dataset) this.pin(-1);
    this.scene = scene;
    if (scene) this.points = toPoints(scene.layout, view);
    if (this.place >= 0) this.render();
  }

  hover(place: number): void {
    if (this.pinned || place === this.place) return;
    this.place = place;
    this.render();
  }

  private pin(place: number): void {
    const site = this.scene?.dataset.sites[place];
    this.place = place;
    this.pinned = place >= 0;
    this.buttons = site ? forceButtons(site, this.planner, 'Force ') : null;
    fill(byId('card-actions'), this.buttons?.node);
    this.render();
  }

  private placeAt(at: number[]): number {
    if (!this.scene) return -1;
    const sites = this.scene.status.length;
    const site = nearest(this.points, at, 0, sites, SITE_REACH);
    return site >= 0 ? site : nearest(this.points, at, sites, this.points.x.length, CUSTOMER_REACH);
  }

  private render(): void {
    const { scene, points, place, card } = this;
    const surface = clearSurface(this.canvas);
    const [x, y] = [points.x[place], points.y[place]];
    card.hidden = !(x >= 0 && x <= surface.width && y >= 0 && y <= surface.height);
    if (!scene || card.hidden) return;
    paintHighlight(surface, scene, points, place);
    fill(byId('card-facts'), ...details(scene, place));
    card.classList.toggle('pinned', this.pinned);
    this.buttons?.show(scene.status[place]);
    const { offsetWidth: width, offsetHeight: height } = card;
    const left = x + CARD_OFFSET + width <= surface.width ? x + CARD_OFFSET : x - CARD_OFFSET - width;
    const top = y + CARD_OFFSET + height <= surface.height ? y + CARD_OFFSET : y - CARD_OFFSET - height;
    card.style.translate = `${Math.max(4, Math.round(left))}px ${Math.max(4, Math.round(top))}px`;
  }
}
