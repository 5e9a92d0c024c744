import type { Locate } from '../../contract/error.js';
import { shorten } from '../../contract/wording.js';

/** Locates by JSON pointer, below `root` in the named file or, with no name, in the body. */
export function inJson(file: string, ...root: string[]): Locate {
  return (...path) => ({
    pointer: [...root, ...path]
      .map((key) => `/${shorten(String(key)).replaceAll('~', '~0').replaceAll('/', '~1')}`)
      .join(''),
    ...(file && { file }),
  });
}
