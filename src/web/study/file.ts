// A study as one JSON file. docs/page.md describes the format.
import { checkVersion, FORMAT, refuse, toStudy, VERSION } from './shape.js';
import type { Study, StudyFile } from './study.js';

export const STUDY_ENDING = '.cflp-study.json';

const CHUNK = 0x8000;

function toBase64(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += CHUNK) text += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return btoa(text);
}

function fromBase64(text: string): Uint8Array {
  const plain = atob(text);
  return new Uint8Array(plain.length).map((_, at) => plain.charCodeAt(at));
}

/** The encoding is UTF-8, unless an editor has saved the file again as UTF-16. */
export function textOf(bytes: Uint8Array, fatal = false): string {
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding, { fatal }).decode(bytes);
}

export function isStudyFile({ name, bytes }: StudyFile): boolean {
  return name.includes(`.${FORMAT}`) || new RegExp(`"format"\\s*:\\s*"${FORMAT}"`).test(textOf(bytes.subarray(0, 400)));
}

export function writeStudy(study: Study): string {
  const files = study.data.files.map(({ name, bytes }) => ({ name, base64: toBase64(bytes) }));
  return JSON.stringify({ format: FORMAT, version: VERSION, ...study, data: { ...study.data, files } });
}

export function readStudy({ name, bytes }: StudyFile): Study {
  const attempt = <Value>(read: () => Value, fault: string) => {
    try {
      return read();
    } catch {
      throw refuse(`${name} ${fault}.`);
    }
  };
  const text = attempt(() => textOf(bytes, true), 'is not UTF-8 text. An editor may have saved it in another encoding');
  const { format, version, ...rest } = attempt(
    () => ({ ...JSON.parse(text) }),
    'is not valid JSON. It may have been edited or cut short',
  );
  if (format !== FORMAT) throw refuse(`${name} is not a saved study. Add it under Data if it holds tables or a case.`);
  checkVersion(name, version);
  const files = attempt(
    () => rest.data.files.map((file: Record<string, string>) => ({ name: file.name, bytes: fromBase64(file.base64) })),
    'is damaged: the files in it cannot be read',
  );
  return toStudy(name, { ...rest, data: { ...rest.data, files } });
}
