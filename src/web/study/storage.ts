// The study in the browser's IndexedDB: one record for each of its fields, so that a small change is a small write.
import { createStore, entries, promisifyRequest } from 'idb-keyval';
import { checkVersion, FORMAT, toStudy, VERSION } from './shape.js';
import type { Study } from './study.js';

const NAME = 'The work kept in this browser';

export class Storage {
  private readonly store = createStore(FORMAT, 'study');
  private written: Study | null = null;
  /** Marks this tab's last write. Another mark shows that another tab has written since. */
  private mark: unknown;

  async read(): Promise<Study | null> {
    const { version, mark, ...fields } = Object.fromEntries(await entries<string>(this.store));
    if (version === undefined) return null;
    checkVersion(NAME, version);
    this.written = toStudy(NAME, fields);
    this.mark = mark;
    return this.written;
  }

  /** In one transaction, so that what is stored is always one whole study. */
  write(study: Study): Promise<unknown> {
    return this.store('readwrite', async (records) => {
      const mark = await promisifyRequest(records.get('mark'));
      const base = mark === this.mark ? this.written : null;
      this.written = study;
      this.mark = Math.random();
      try {
        if (!base) records.clear();
        for (const field of Object.keys({ ...base, ...study }) as (keyof Study)[]) {
          if (!base || base[field] !== study[field]) records.put(study[field], field);
        }
        records.put(VERSION, 'version');
        records.put(this.mark, 'mark');
      } catch (error) {
        records.transaction.abort();
        throw error;
      }
      return promisifyRequest(records.transaction);
    });
  }
}
