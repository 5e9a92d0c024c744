import { Faults, type Place } from '../../../contract/error.js';
import { positionsOf } from '../../../contract/ids.js';
import { asSpreadsheetText } from '../../../contract/spreadsheet-text.js';
import { quote } from '../../../contract/wording.js';
import type { Reading } from '../../draft.js';
import { cleanText } from '../sheet.js';

const SEVERAL = -1;

/** Without what spreadsheets change: spacing, leading zeros and a trailing ".0". */
function tidy(id: string): string {
  const text = cleanText(id).replace(/\s+/g, ' ');
  return (text.length <= 64 && /^0*(\d+?)(\.0+)?$/.exec(text)?.[1]) || text;
}

const loosen = (id: string) => tidy(id).toLowerCase();

/** Finds the id that a label in a table means. */
export class IdIndex {
  private exactly?: Map<string, number>;
  private asOutput?: Map<string, number>;
  private loosely?: Map<string, number>;

  constructor(readonly ids: readonly string[]) {}

  /** The position of the id that the label spells, or else of the only one that it spells loosely. */
  find(label: string): number | undefined {
    if (label === '') return undefined;
    this.exactly ??= positionsOf(this.ids);
    const position = this.exactly.get(label) ?? this.written().get(label) ?? this.loose().get(loosen(label));
    return position === SEVERAL ? undefined : position;
  }

  get isUnique(): boolean {
    this.exactly ??= positionsOf(this.ids);
    return this.exactly.size === this.ids.length && !this.exactly.has('');
  }

  count(labels: Iterable<string>): number {
    let found = 0;
    for (const label of labels) if (this.find(label) !== undefined) found++;
    return found;
  }

  /** Warns of the labels that were taken for an id spelt otherwise. One in another case may be another place. */
  checkSpelling(labels: readonly string[], place: (k: number) => Place, { options, warnings }: Reading): void {
    const faults = new Faults();
    const changed = labels.flatMap((label, k) => {
      const id = this.ids[this.find(label) ?? SEVERAL];
      if (id === undefined || id === label || asWritten(id) === label) return [];
      if (!options.idCase && tidy(id) !== tidy(label)) {
        const remedy = 'Set idCase=ignore if they are the same.';
        faults.add(place(k), `${quote(label)} differs from the id ${quote(id)} only in case. ${remedy}`);
      }
      return `${quote(label)} for ${quote(id)}`;
    });
    faults.throwIfAny();
    if (changed.length === 0) return;
    const some = changed.slice(0, 10).join(', ') + (changed.length > 10 ? ` and ${changed.length - 10} more` : '');
    warnings.push({ code: 'ids-matched', message: `${place(0).file}: took ${some}.` });
  }

  private written(): Map<string, number> {
    this.asOutput ??= new Map(this.ids.flatMap((id, k) => (asWritten(id) === id ? [] : [[asWritten(id), k]])));
    return this.asOutput;
  }

  private loose(): Map<string, number> {
    if (this.loosely) return this.loosely;
    const positions = new Map<string, number>();
    for (const [k, text] of this.ids.map(loosen).entries()) {
      const earlier = positions.get(text);
      if (earlier === undefined || this.ids[earlier] !== this.ids[k])
        positions.set(text, earlier === undefined ? k : SEVERAL);
    }
    this.loosely = positions;
    return positions;
  }
}

/** An id as it reads back from the CSV output. */
function asWritten(id: string): string {
  return cleanText(asSpreadsheetText(id));
}
