import { byId, setText } from '../dom.js';
import { count } from '../format.js';
import type { Dataset, Site } from '../planning/dataset.js';
import type { Planner } from '../planning/planner.js';
import type { Store } from '../planning/store.js';
import { Camera } from './camera.js';
import { loadOutlines } from './countries.js';
import { Inspector } from './inspector.js';
import { type Layout, toLayout } from './layout.js';
import { Picture } from './picture.js';
import { type Scene, toScene } from './scene.js';

/** Returns a function that points out a site on the map. */
export function mountMap(store: Store, planner: Planner): (site: Site | null) => void {
  const box = byId('map');
  let layout: Layout | null = null;
  let scene: Scene | null = null;
  const inspector = new Inspector(box, planner);
  const picture = new Picture(byId('map-picture'), () => ({ scene, view: camera.view }));
  const camera: Camera = new Camera(box, () => {
    picture.move();
    inspector.show(scene, camera.view);
  });

  async function addCountries(wanted: Layout): Promise<void> {
    if (!wanted.projection) return;
    const outlines = await loadOutlines(wanted.projection).catch(() => null);
    if (wanted !== layout) return;
    if (!outlines) return setText(byId('map-credit'), 'The country outlines could not be loaded');
    picture.outlines = outlines;
    picture.repaint();
  }

  store.watch(
    ({ dataset }) => [dataset],
    ({ dataset }) => {
      layout = dataset && toLayout(dataset);
      scene = null;
      picture.outlines = [];
      describeMap(dataset, layout);
      camera.fit(layout);
      picture.settle();
      if (layout) addCountries(layout);
    },
  );
  store.watch(
    ({ dataset, solution, whatIfs, progress }) => [dataset, solution, whatIfs, progress.response],
    ({ dataset, solution, whatIfs, progress }) => {
      const reasons = progress.response?.reasons ?? [];
      scene = dataset && layout && toScene({ dataset, layout, solution }, whatIfs, reasons, scene?.colours);
      byId('legend-unserved').hidden = !scene?.unserved.length;
      byId('legend-blamed').hidden = !scene?.blamed.length;
      byId('legend-forced').hidden = !scene?.status.some((status) => status !== 'candidate');
      picture.repaint();
      inspector.show(scene, camera.view);
    },
  );
  new ResizeObserver(() => {
    if (camera.fitted) camera.fit();
    picture.settle();
    inspector.show(scene, camera.view);
  }).observe(box);

  return (site) => inspector.hover((site && scene?.dataset.siteIndex.get(site.id)) ?? -1);
}

function describeMap(dataset: Dataset | null, layout: Layout | null): void {
  const notes = [
    layout?.unplaced && `Not shown: ${count(layout.unplaced, 'place')} with no coordinates`,
    dataset?.credit,
    layout?.projection && 'Borders: Natural Earth',
  ];
  setText(byId('map-credit'), notes.filter(Boolean).join(' · '));
  byId('map-frame').classList.toggle('geographic', Boolean(layout?.projection));
  document.body.classList.toggle('mapless', dataset !== null && !layout);
}
