import busboy from 'busboy';
import { ApiError } from '../contract/error.js';
import { plain } from '../contract/wording.js';
import type { Upload } from './draft.js';

const MAX_PARTS = 64;

export interface Part extends Upload {
  readonly field: string;
  /** False for a plain form field. */
  readonly isFile: boolean;
}

/** The parts of a form, but for the empty ones that a browser sends for inputs left blank. */
export function readParts(body: Uint8Array, contentType: string): Promise<Part[]> {
  return new Promise((resolve, reject) => {
    const refuse = (error: unknown) => {
      reject(new ApiError(400, `The multipart body cannot be read: ${(error as Error).message}.`));
    };
    const parts: Part[] = [];
    const add = (field = '', filename: string | undefined, bytes: Uint8Array, isFile: boolean) => {
      const name = plain(filename || field);
      if (filename || bytes.length > 0) parts.push({ field, name, bytes, isFile });
    };
    try {
      const limits = { parts: MAX_PARTS, fieldSize: Infinity };
      busboy({ headers: { 'content-type': contentType }, defParamCharset: 'utf8', limits })
        .on('field', (field, text = '') => add(field, undefined, Buffer.from(text), false))
        .on('file', (field, stream, { filename }) => {
          const chunks: Buffer[] = [];
          stream.on('data', (chunk) => chunks.push(chunk)).on('error', refuse);
          stream.on('end', () => add(field, filename, Buffer.concat(chunks), true));
        })
        .on('partsLimit', () => reject(new ApiError(413, `The upload passes the limit of ${MAX_PARTS} parts.`)))
        .on('error', refuse)
        .on('close', () => resolve(parts))
        .end(body);
    } catch (error) {
      refuse(error);
    }
  });
}
