import { distance } from 'fastest-levenshtein';
import { quote, shorten, squash } from './wording.js';

const MAX_COMPARED = 2000;

/** The known name that `given` most likely meant, if any is close. */
function nearest(given: string, known: readonly string[]): string | undefined {
  const word = squash(shorten(given));
  let best: string | undefined;
  let bestScore = 0.5;
  for (const name of known) {
    const other = squash(shorten(name));
    const edits = distance(word, other) / Math.max(word.length, other.length, 1);
    const nested = Math.min(word.length, other.length) >= 3 && (word.includes(other) || other.includes(word));
    const score = nested ? edits / 2 : edits;
    if (score < bestScore) [best, bestScore] = [name, score];
  }
  return best;
}

/** What to say of a key, parameter or part that is not among the known ones. */
export function unknownName(kind: string, given: string, known: readonly string[]): string {
  const meant = nearest(given, known);
  return `Unknown ${kind} ${quote(given)}. ${meant ? `Did you mean "${meant}"?` : `Known: ${known.join(', ')}.`}`;
}

/** What to say of an id that the instance does not have. */
export function unknownId(kind: string, given: string, ids: readonly string[]): string {
  const meant = nearest(given, ids.slice(0, MAX_COMPARED));
  return `There is no ${kind} ${quote(given)}.${meant ? ` Did you mean ${quote(meant)}?` : ''}`;
}
