import { select } from 'd3-selection';
import { type ZoomTransform, zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import type { Frame } from './layout.js';

const PADDING = 36;
const KEY_STEP = 60;
const ZOOM_STEP = 1.5;

/** Pan and zoom by pointer, buttons and keys. */
export class Camera {
  /** False once the user has moved the view; until then it follows the size of the box. */
  fitted = true;
  /** What each key does, for the buttons that do the same. */
  readonly keys: Record<string, () => void>;
  private frame: Frame | null = null;
  private readonly behaviour = zoom<HTMLElement, unknown>().clickDistance(4).duration(0);

  constructor(
    private readonly box: HTMLElement,
    onMove: () => void,
  ) {
    const selection = select(box);
    const scale = (factor: number) => () => this.behaviour.scaleBy(selection, factor);
    const pan = (x: number, y: number) => () => {
      const step = KEY_STEP / this.view.k;
      this.behaviour.translateBy(selection, x * step, y * step);
    };
    const keys: Record<string, () => void> = {
      '+': scale(ZOOM_STEP),
      '=': scale(ZOOM_STEP),
      '-': scale(1 / ZOOM_STEP),
      '0': () => this.fit(),
      ArrowLeft: pan(1, 0),
      ArrowRight: pan(-1, 0),
      ArrowUp: pan(0, 1),
      ArrowDown: pan(0, -1),
    };
    this.behaviour.on('zoom', () => {
      this.fitted = false;
      onMove();
    });
    selection.call(this.behaviour);
    box.addEventListener('keydown', (event) => {
      if (!Object.hasOwn(keys, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      keys[event.key]();
    });
    this.keys = keys;
  }

  get view(): ZoomTransform {
    return zoomTransform(this.box);
  }

  fit(frame = this.frame): void {
    this.frame = frame;
    if (!frame) return;
    const { clientWidth: width, clientHeight: height } = this.box;
    const room = (side: number) => Math.max(1, side - 2 * PADDING);
    const scale = Math.min(room(width) / frame.width, room(height) / frame.height);
    this.behaviour.scaleExtent([scale / 8, scale * 2000]);
    this.behaviour.transform(select(this.box), zoomIdentity.translate(width / 2, height / 2).scale(scale));
    this.fitted = true;
  }
}
