import type { Client } from '../api/client.js';
import { byId, setText } from '../dom.js';
import type { Planner } from '../planning/planner.js';
import type { Store } from '../planning/store.js';

/** Asks for an API key after a 401, and repeats what was refused. */
export function mountKey(store: Store, planner: Planner, client: Client): void {
  const form = byId('key-form');
  const input = byId<HTMLInputElement>('key');
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    client.key = input.value.trim();
    planner.retry();
  });
  store.watch(
    ({ problem }) => [problem],
    ({ problem }) => {
      form.hidden = problem?.status !== 401;
      setText(byId('key-reason'), client.key ? 'The server refused that key.' : 'This server needs an API key.');
      if (!form.hidden) input.focus();
    },
  );
}
