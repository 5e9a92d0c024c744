import { pointer } from 'd3-selection';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { editing } from '../controls/site-editor.js';
import { count } from '../format.js';
import { basis, instanceOf, study } from '../planning/state.js';
import { traitsOf } from '../study/assumptions.js';
import { Board } from './board.js';
import { Card } from './card.js';
import type { Frame } from './layout.js';
import type { Scene } from './scene.js';
import { board, pointedOut } from './subject.js';

export function creditsOf(frame: Frame | null): string[] {
  return [study.value.example?.credit ?? [], frame?.projection ? 'Borders: Natural Earth' : []].flat();
}

export function NetworkMap({ frame, scene }: { frame: Frame; scene: Scene }) {
  const box = useRef<HTMLDivElement>(null);
  const [hovered, setHovered] = useState(-1);
  const [pinned, setPinned] = useState(-1);
  const [isAdding, setAdding] = useState(false);

  useLayoutEffect(() => {
    const [picture, overlay] = box.current?.querySelectorAll('canvas') ?? [];
    const own = box.current && new Board(box.current, picture, overlay);
    const onKey = ({ key }: KeyboardEvent) => {
      if (key !== 'Escape') return;
      setPinned(-1);
      setAdding(false);
    };
    board.value = own;
    document.addEventListener('keydown', onKey);
    return () => {
      document.removeEventListener('keydown', onKey);
      own?.close();
      board.value = null;
    };
  }, []);
  useLayoutEffect(() => board.peek()?.show(frame, scene), [frame, scene]);
  // Places are known by their numbers, which a new site shifts.
  useEffect(() => setPinned(-1), [frame, scene.firstCustomer]);

  const points = board.value?.points.value;
  const pointed = pointedOut.value;
  const fromTable =
    pointed &&
    (pointed.list === 'sites'
      ? scene.network.siteIndex.get(pointed.id)
      : scene.firstPlant + (scene.network.plantIndex.get(pointed.id) ?? NaN));
  const place = pinned >= 0 ? pinned : (fromTable ?? hovered);
  const [x, y] = [points?.x[place] ?? NaN, points?.y[place] ?? NaN];
  const { clientWidth: width = 0, clientHeight: height = 0 } = box.current ?? {};
  const isInSight = x >= 0 && x <= width && y >= 0 && y <= height && place < scene.layout.x.length;
  useLayoutEffect(() => board.peek()?.highlight(isInSight ? place : -1), [place, points, isInSight]);

  const placeUnder = (event: MouseEvent) => board.value?.placeAt(pointer(event, box.current)) ?? -1;
  const add = (at?: number[]) => {
    setAdding(false);
    editing.value = { list: 'sites', site: { id: '', ...board.value?.coordinatesAt(at) } };
  };
  const canAdd = basis.value !== null && traitsOf(instanceOf(basis.value)).takesNewSites;
  const press = (key: string) => () => board.value?.camera.keys[key]();

  return (
    <section class="map-frame" aria-label="Map">
      <div class="map-area">
        <div
          id="map"
          ref={box}
          role="application"
          // biome-ignore lint/a11y/noNoninteractiveTabindex: the map takes keys
          tabIndex={0}
          aria-label="Map. Arrow keys pan, plus and minus zoom, 0 shows all."
          class={`${frame.projection ? 'geographic' : ''} ${isAdding ? 'adding' : hovered >= 0 ? 'pointing' : ''}`}
          onPointerMove={(event) => setHovered(event.buttons || isAdding ? -1 : placeUnder(event))}
          onPointerLeave={() => setHovered(-1)}
          onClick={(event) => (isAdding ? add(pointer(event, box.current)) : setPinned(placeUnder(event)))}
          onKeyDown={(event) => {
            if (!isAdding || event.key !== 'Enter') return;
            event.preventDefault();
            add();
          }}
        >
          <canvas id="map-picture" />
          <canvas />
        </div>
        <div class="zoom">
          <button type="button" aria-label="Zoom in" onClick={press('+')}>
            +
          </button>
          <button type="button" aria-label="Zoom out" onClick={press('-')}>
            −
          </button>
          <button type="button" aria-label="Fit all places" onClick={press('0')}>
            Fit
          </button>
        </div>
        {canAdd && (
          <button
            type="button"
            class="add-site"
            aria-pressed={isAdding}
            onClick={() => {
              setAdding(!isAdding);
              setPinned(-1);
              if (!isAdding) box.current?.focus();
            }}
          >
            Add a site
          </button>
        )}
        <p class="map-hint" role="status">
          {isAdding && 'Click where the site should be, or press Enter for the middle.'}
        </p>
        {isInSight && <Card scene={scene} place={place} at={[x, y]} pinned={pinned >= 0} />}
      </div>
      <Legend frame={frame} scene={scene} />
    </section>
  );
}

function Legend({ frame, scene }: { frame: Frame; scene: Scene }) {
  const { network, solution, moved, layout } = scene;
  const keys = {
    open: solution && 'Open site',
    unused: network.firstGreenfield > 0 && 'Candidate',
    forced: network.sites.some(({ status }) => status === 'open' || status === 'closed') && 'Your choice',
    opening: scene.opening.length > 0 && 'Opens',
    closing: scene.closing.length > 0 && 'Closes',
    plant: network.plants.length > 0 && 'Plant',
    inbound: scene.inbound.length > 0 && 'Inbound flow',
    moved: moved && 'Customer that moves',
    customer: moved ? 'Stays' : 'Customer',
    unserved: scene.unserved.length > 0 && 'Unserved',
    blamed: scene.blamed.length > 0 && 'Named in the reasons',
  };
  const unplaced = layout.x.filter((x) => Number.isNaN(x)).length;
  const notes = [
    ...(unplaced > 0 ? [`Not shown: ${count(unplaced, 'place')} with no coordinates`] : []),
    ...(board.value?.lacksOutlines.value ? ['The country outlines could not be loaded'] : []),
    ...creditsOf(frame),
  ];
  return (
    <footer>
      <ul class="legend">
        {Object.entries(keys).map(
          ([key, label]) =>
            label && (
              <li key={key} class={key}>
                {label}
              </li>
            ),
        )}
      </ul>
      <small>{notes.join(' · ')}</small>
    </footer>
  );
}
