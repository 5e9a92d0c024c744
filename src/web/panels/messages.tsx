import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Fault, Problem } from '../../contract/api.js';
import { client } from '../api/client.js';
import { start } from '../controls/sidebar.js';
import { inPlainWords } from '../data/words.js';
import { keeping } from '../planning/keeping.js';
import { goBackTo } from '../planning/solving.js';
import { basis, isStale, job, network, result, study, trouble, view } from '../planning/state.js';
import type { Network } from '../study/network.js';

/** A what-if is meant to break the plan that it starts from. */
const EXPECTED = ['initial-solution-repaired', 'initial-solution-changed', 'nothing-to-compare-with'];

export function Notice({
  tone,
  title,
  children,
}: {
  tone: 'bad' | 'warn';
  title: string;
  children?: ComponentChildren;
}) {
  return (
    <div class={`notice ${tone}`}>
      <h3>{title}</h3>
      {children && <ul>{children}</ul>}
    </div>
  );
}

export function Notes({ notes }: { notes: readonly { message: string }[] }) {
  return (
    <>
      {[...new Set(notes.map(({ message }) => message))].map((message) => (
        <li key={message}>{inPlainWords(message)}</li>
      ))}
    </>
  );
}

/** The place of a fault in a request that the page has made: the site that it is about, and the field. */
function placeOf({ pointer }: Fault, places: Network | null): string {
  const [, list, position] = /\/instance\/(facilities|customers|plants)\/(\d+)/.exec(pointer) ?? [];
  const place = places?.[list === 'facilities' ? 'sites' : (list as 'customers')]?.[Number(position)];
  const field = pointer.startsWith('/solution') ? '' : (/[/?]([a-z]+)$/i.exec(pointer)?.[1] ?? '');
  return [place?.id, inPlainWords(field)].filter(Boolean).join(', ');
}

export function Faults({ problem: { errors, detail, title, status } }: { problem: Problem }) {
  return (
    <Notice tone="bad" title={status === 422 ? 'This needs correcting' : title}>
      {errors.length === 0 && <li>{detail}</li>}
      {errors.map((fault, k) => {
        const place = fault.file ? fault.pointer : placeOf(fault, network.value);
        return (
          <li key={k}>
            {place && <strong>{place}: </strong>}
            {inPlainWords(fault.detail, fault.file ? [fault.file] : [])}
          </li>
        );
      })}
    </Notice>
  );
}

/** What went wrong, whatever the view. */
export function Troubles() {
  const { problem, retry } = trouble.value ?? {};
  const mayPass = problem && (problem.status === 0 || problem.status >= 500);
  return (
    <div id="trouble" class="messages" role="alert">
      {keeping.value === 'refused' && (
        <Notice
          tone="warn"
          title="This browser is not keeping your work. Save the study to a file before you leave or reload."
        />
      )}
      {problem?.status === 401 ? (
        <KeyForm retry={retry} />
      ) : (
        problem && (
          <div class="closable">
            <Faults problem={problem} />
            <span class="buttons">
              {retry && mayPass && (
                <button type="button" onClick={retry}>
                  Try again
                </button>
              )}
              <button type="button" onClick={() => (trouble.value = null)}>
                Dismiss
              </button>
            </span>
          </div>
        )
      )}
    </div>
  );
}

function KeyForm({ retry }: { retry?: () => void }) {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => input.current?.focus(), []);
  const submit = (event: Event) => {
    event.preventDefault();
    client.key = input.current?.value.trim() ?? '';
    trouble.value = null;
    retry?.();
  };
  return (
    <form class="notice warn inline" onSubmit={submit}>
      <h3>{client.key ? 'The server refused that key.' : 'This server needs an API key.'}</h3>
      <label>
        API key <input ref={input} type="password" autocomplete="off" pattern="[ -~]+" required />
      </label>
      <button type="submit">Use key</button>
    </form>
  );
}

/** Why the result on show is out of date or has no plan, and its warnings. */
export function ResultMessages() {
  const shown = result.value;
  if (!shown || job.value) return <div id="messages" class="messages" role="status" />;
  const { status, reasons, warnings = [] } = shown.answer;
  const ofFiles = study.value.sources[shown.source].warnings.filter(({ code }) => code !== 'greenfield-unlimited');
  const notes = warnings.filter(
    ({ code, message }) => !EXPECTED.includes(code) && !ofFiles.some((old) => old.message === message),
  );
  const isSameData = shown.source === basis.value?.source;
  return (
    <div id="messages" class="messages" role="status">
      {isStale.value && (
        <div class="notice warn inline">
          <h3>{isSameData ? 'The assumptions have' : 'The data has'} changed since this result was found.</h3>
          {basis.value ? (
            <button type="button" onClick={start}>
              Solve again
            </button>
          ) : (
            <button type="button" onClick={() => (view.value = 'data')}>
              See what the data needs
            </button>
          )}
          {isSameData && (
            <button type="button" onClick={() => goBackTo(shown)}>
              Undo the changes
            </button>
          )}
        </div>
      )}
      {status === 'infeasible' && (
        <Notice tone="bad" title="No network can meet these rules">
          <Notes notes={reasons} />
        </Notice>
      )}
      {status === 'unknown' && (
        <Notice
          tone="warn"
          title="No network was found in time. One may still exist: try a longer time limit, under Search."
        />
      )}
      {notes.length > 0 && (
        <Notice tone="warn" title="Please note">
          <Notes notes={notes} />
        </Notice>
      )}
    </div>
  );
}
