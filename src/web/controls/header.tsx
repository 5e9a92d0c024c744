import { useRef, useState } from 'preact/hooks';
import { client } from '../api/client.js';
import { REQUEST_FILE, toCurl } from '../api/curl.js';
import { board, frame } from '../map/subject.js';
import { mayLeaveStudy, openStudy, startStudy } from '../planning/intake.js';
import { keeping } from '../planning/keeping.js';
import { readyBasis, requestFor } from '../planning/solving.js';
import { basis, change, report, result, study } from '../planning/state.js';
import { EMPTY, type Result } from '../study/study.js';
import {
  saveAs,
  saveComparison,
  saveCsv,
  saveGeoJson,
  saveJson,
  savePicture,
  saveStudy,
  saveWorkbook,
} from './downloads.js';
import { FileButton } from './parts.js';

const KEEPING = { kept: 'Kept in this browser', saving: 'Keeping…', refused: '' };

export function Header({ hasStudy }: { hasStudy: boolean }) {
  return (
    <header class="top">
      <img src="icon.svg" alt="" width="26" height="26" />
      <h1 class={hasStudy ? 'unseen' : ''}>Network planner</h1>
      {hasStudy && (
        <>
          <input
            id="title"
            aria-label="Name of the study"
            placeholder="Name this study"
            value={study.value.title}
            onInput={({ currentTarget }) => change({ title: currentTarget.value })}
          />
          <small id="keeping">{KEEPING[keeping.value]}</small>
        </>
      )}
      <div class="buttons">
        {hasStudy && (
          <button type="button" onClick={() => mayLeaveStudy() && startStudy(EMPTY)}>
            New
          </button>
        )}
        <FileButton id="open-study" onFiles={([file]) => openStudy(file)}>
          {hasStudy ? 'Open' : 'Open a saved study'}
        </FileButton>
        {hasStudy && (
          <button type="button" onClick={saveStudy}>
            Save
          </button>
        )}
        {hasStudy && <Downloads />}
        <a href="docs/">API docs</a>
      </div>
    </header>
  );
}

function Downloads() {
  const menu = useRef<HTMLDivElement>(null);
  const dialog = useRef<HTMLDialogElement>(null);
  const [curl, setCurl] = useState<ReturnType<typeof toCurl>>();
  const { curve, scenarios } = study.value;
  const shown = result.value;
  const plan = shown?.answer.solution ? shown : null;

  const copyCurl = () => {
    const of = readyBasis();
    if (!of) return;
    const made = toCurl(new URL('v1/solve', document.baseURI).href, requestFor(of), client.key !== '');
    if (made.file) saveAs(REQUEST_FILE, made.file, 'application/json');
    setCurl(made);
    dialog.current?.showModal();
  };
  const of = (subject: Result | null, save: (result: Result) => unknown) => subject && (() => save(subject));
  const items: Record<string, (() => unknown) | null | false> = {
    'This plan as a workbook': of(plan, saveWorkbook),
    'The map as a picture': board.value && of(shown, savePicture),
    'How many sites, as a workbook': curve && (() => saveComparison('how many sites', curve.points)),
    'The scenarios as a workbook': scenarios.length > 0 && (() => saveComparison('scenarios', scenarios)),
    'Who serves whom, as CSV': of(plan, saveCsv),
    GeoJSON: frame.value && of(plan, saveGeoJson),
    JSON: of(shown, saveJson),
    'The request, as a curl command': basis.value && copyCurl,
  };
  const run = (action: () => unknown) => {
    menu.current?.hidePopover();
    Promise.resolve().then(action).catch(report);
  };
  return (
    <>
      <button type="button" popovertarget="downloads">
        Download
      </button>
      <div id="downloads" popover="auto" ref={menu}>
        {Object.entries(items).map(([label, action]) => (
          <button key={label} type="button" disabled={!action} onClick={() => action && run(action)}>
            {label}
          </button>
        ))}
      </div>
      <dialog ref={dialog} aria-label="The request as curl">
        <form method="dialog" class="fields">
          <label class="wide">
            Copy this command{curl?.file && `. It reads ${REQUEST_FILE}, which was downloaded`}
            <textarea
              id="curl"
              rows={12}
              readOnly
              value={curl?.command}
              onFocus={({ currentTarget }) => currentTarget.select()}
            />
          </label>
          <button type="submit">Close</button>
        </form>
      </dialog>
    </>
  );
}
