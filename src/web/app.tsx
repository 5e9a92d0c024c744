import { useEffect, useState } from 'preact/hooks';
import { Header } from './controls/header.js';
import { Sidebar, SolveButton } from './controls/sidebar.js';
import { editing, SiteEditor } from './controls/site-editor.js';
import { DataPanel } from './data/data-panel.js';
import { Welcome } from './data/welcome.js';
import { NetworkMap } from './map/map.js';
import { frame, scene } from './map/subject.js';
import { CurvePanel } from './panels/curve.js';
import { Headline } from './panels/headline.js';
import { ResultMessages, Troubles } from './panels/messages.js';
import { PlanPanel } from './panels/plan.js';
import { ScenariosPanel } from './panels/scenarios.js';
import { TodayPanel } from './panels/today.js';
import { addFiles } from './planning/intake.js';
import { network, study, VIEWS, view } from './planning/state.js';

const TITLES: Record<typeof view.value, string> = {
  data: 'Data',
  assumptions: 'Assumptions',
  plan: 'Network',
  curve: 'How many sites?',
  today: 'Against today',
  scenarios: 'Scenarios',
};

const PANELS = {
  assumptions: PlanPanel,
  plan: PlanPanel,
  curve: CurvePanel,
  today: TodayPanel,
  scenarios: ScenariosPanel,
};

export function App() {
  const { data, result, scenarios } = study.value;
  const hasStudy = data.files.length > 0 || result !== null || scenarios.length > 0;
  const isDropping = useDrops();
  const shown = network.value || scenarios.length > 0 ? view.value : 'data';
  return (
    <div class={`app view-${shown} ${hasStudy ? 'studying' : ''} ${isDropping ? 'dropping' : ''}`}>
      <Header hasStudy={hasStudy} />
      {hasStudy ? (
        <>
          <Tabs shown={shown} />
          <aside>
            <Sidebar />
            <SolveButton />
          </aside>
          <main>
            <Troubles />
            {shown === 'data' ? <DataPanel /> : <Results shown={shown} />}
          </main>
        </>
      ) : (
        <main>
          <Troubles />
          <Welcome />
        </main>
      )}
      {editing.value && <SiteEditor {...editing.value} />}
    </div>
  );
}

function Tabs({ shown }: { shown: typeof view.value }) {
  const kept = study.value.scenarios.length;
  return (
    <nav aria-label="Parts of the study">
      {VIEWS.map((name) => (
        <button
          key={name}
          type="button"
          class={`tab-${name}`}
          aria-current={name === shown ? 'page' : undefined}
          disabled={name !== 'data' && !network.value && kept === 0}
          onClick={() => (view.value = name)}
        >
          {TITLES[name]}
          {name === 'scenarios' && kept > 0 && (
            <span class="badge" aria-hidden="true">
              {kept}
            </span>
          )}
        </button>
      ))}
    </nav>
  );
}

function Results({ shown }: { shown: keyof typeof PANELS }) {
  const Panel = PANELS[shown];
  return (
    <>
      <Headline />
      <ResultMessages />
      <div class="workspace">
        {frame.value && scene.value && <NetworkMap frame={frame.value} scene={scene.value} />}
        <div class="panel" key={shown}>
          {network.value && !frame.value && (
            <p class="hint block">There is no map, because the data has no coordinates.</p>
          )}
          <Panel />
        </div>
      </div>
    </>
  );
}

/** Takes files that are dropped anywhere on the page. True while some are held over it. */
function useDrops(): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    document.addEventListener('dragover', (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setOver(true);
    });
    document.addEventListener('dragleave', () => setOver(false));
    document.addEventListener('drop', (event) => {
      setOver(false);
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      addFiles([...event.dataTransfer.files]);
    });
  }, []);
  return isOver;
}
