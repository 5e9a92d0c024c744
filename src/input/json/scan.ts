// One pass over JSON text before it is parsed, for what JSON.parse would not refuse, or not in time.
import type { Locate } from '../../contract/error.js';
import { refusal } from '../../contract/error.js';
import { type Limits, MAX_PLACES, tooManyLanes } from '../../contract/limits.js';
import { figure } from '../../contract/wording.js';

const MAX_NESTING = 64;
const MAX_KEYS = 100_000;
/** An empty object takes 3 bytes to send and some 60 to hold. No real request packs them closer than this. */
const MIN_BYTES_PER_CONTAINER = 24;

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT, NULL_START] = [...'"\\,[]{}n'].map(
  (character) => character.charCodeAt(0),
);

type Path = (string | number)[];

/** Throws past a limit. Returns the path of the first key that its object has twice. Tolerates bad syntax. */
export function scanJson(text: string, locate: Locate, limits: Limits): Path | undefined {
  const maxContainers = 2 * MAX_PLACES + Math.floor(text.length / MIN_BYTES_PER_CONTAINER);
  const path: Path = [];
  const keys: Set<string>[] = [];
  let duplicate: Path | undefined;
  let containers = 0;
  let expectKey = false;
  /** The depth at which each value that is not null is a lane, while the scan is inside the costs or the distances. */
  let laneDepth = -1;
  let costsDepth = -1;
  let lanes = 0;

  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > COMMA && code < OPEN_LIST) continue;
    const depth = path.length;
    if (code === COMMA) {
      const last = path[depth - 1];
      if (typeof last === 'number') path[depth - 1] = last + 1;
      else expectKey = depth > 0;
      if (last === MAX_PLACES - 1 && holdsPlaces(path.slice(0, -1))) {
        throw refusal(413, locate(...path.slice(0, -1)), `The list passes the limit of ${figure(MAX_PLACES)} places.`);
      }
      if (depth === laneDepth) lanes++;
    } else if (code === QUOTE) {
      const start = at;
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
      if (!expectKey) continue;
      expectKey = false;
      const key = unescapeKey(text.slice(start + 1, at));
      const seen = keys[depth - 1];
      path[depth - 1] = key;
      if (seen.has(key)) duplicate ??= [...path];
      if (seen.add(key).size > MAX_KEYS) {
        throw refusal(413, locate(...path.slice(0, -1)), `An object passes the limit of ${figure(MAX_KEYS)} keys.`);
      }
    } else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      if (depth === MAX_NESTING) {
        throw refusal(413, locate(...path.slice(0, 4)), `The JSON passes the nesting limit of ${MAX_NESTING} levels.`);
      }
      if (++containers > maxContainers) {
        throw refusal(413, locate(), `The JSON passes the limit of ${figure(maxContainers)} objects and lists.`);
      }
      if (holdsLanes(path)) [costsDepth, laneDepth, lanes] = [depth, depth + (path[depth - 1] === 'values' ? 2 : 1), 0];
      expectKey = code === OPEN_OBJECT;
      if (expectKey) keys[depth] = new Set();
      if (path.push(expectKey ? '' : 0) === laneDepth) lanes++;
    } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) {
      if (lanes > limits.maxLanes) throw tooManyLanes(locate(...path.slice(0, costsDepth)), 'Too many lanes', limits);
      path.pop();
      expectKey = false;
      if (path.length === costsDepth) laneDepth = -1;
    } else if (code === NULL_START && depth === laneDepth) {
      lanes--;
    }
  }
  return duplicate;
}

function holdsPlaces(path: Path): boolean {
  const from = path[0] === 'instance' ? 1 : 0;
  return path.length === from + 1 && (path[from] === 'facilities' || path[from] === 'customers');
}

function holdsLanes(path: Path): boolean {
  const from = path[0] === 'instance' ? 1 : 0;
  return (
    path.length === from + 2 &&
    (path[from] === 'costs' || path[from] === 'distances') &&
    (path[from + 1] === 'values' || path[from + 1] === 'lanes')
  );
}

function unescapeKey(key: string): string {
  try {
    return key.includes('\\') ? JSON.parse(`"${key}"`) : key;
  } catch {
    return key;
  }
}
