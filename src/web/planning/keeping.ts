// Keeps the study in the browser, and the view in the address, so that both survive a reload.
import { effect, signal } from '@preact/signals';
import { Failure } from '../api/failure.js';
import { Storage } from '../study/storage.js';
import { job, report, study, VIEWS, view } from './state.js';

/** Plans stream in faster than they are worth writing. */
const DELAY_MS = { idle: 100, searching: 5000 };
/** A browser may leave a request for its storage unanswered. */
const PATIENCE_MS = 5000;

export const keeping = signal<'kept' | 'saving' | 'refused'>('kept');

export async function keepInBrowser(): Promise<void> {
  let storage: Storage;
  try {
    storage = new Storage();
    const silence = new Promise<never>((_, reject) => setTimeout(reject, PATIENCE_MS));
    study.value = (await Promise.race([storage.read(), silence])) ?? study.value;
    writeChanges(storage);
  } catch (error) {
    // What a newer page has kept is left as it is.
    if (error instanceof Failure) report(error);
    if (error instanceof Failure && error.message.includes('damaged')) writeChanges(new Storage());
    else keeping.value = 'refused';
  }
  const { data, result } = study.value;
  if (data.source || result) view.value = VIEWS.find((name) => location.hash === `#${name}`) ?? 'plan';
  effect(() => history.replaceState(null, '', `#${view.value}`));
}

function writeChanges(storage: Storage): void {
  let written = study.value;
  let timer = 0;
  const write = async () => {
    clearTimeout(timer);
    timer = 0;
    if (written === study.value) return;
    const own = study.value;
    written = own;
    try {
      await storage.write(own);
      if (own === study.value) keeping.value = 'kept';
    } catch {
      keeping.value = 'refused';
    }
  };
  effect(() => {
    if (study.value === written) return;
    if (keeping.peek() !== 'refused') keeping.value = 'saving';
    if (job.value && timer) return;
    clearTimeout(timer);
    timer = window.setTimeout(write, job.value ? DELAY_MS.searching : DELAY_MS.idle);
  });
  document.addEventListener('visibilitychange', write);
}
