import { Busboy } from '@fastify/busboy';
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
    try {
      // Every part comes as bytes. As a field, a table would be decoded before its encoding is known.
      Busboy({ headers: { 'content-type': contentType }, isPartAFile: () => true, limits: { parts: MAX_PARTS } })
        .on('file', (field = '', stream, filename, _transfer, type) => {
          const chunks: Buffer[] = [];
          stream.on('data', (chunk) => chunks.push(chunk)).on('error', refuse);
          stream.on('end', () => {
            const bytes = chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
            const isFile = filename !== undefined || type === 'application/octet-stream';
            if (filename || bytes.length > 0) parts.push({ field, name: plain(filename || field), bytes, isFile });
          });
        })
        .on('partsLimit', () => reject(new ApiError(413, `The upload passes the limit of ${MAX_PARTS} parts.`)))
        .on('error', refuse)
        .on('finish', () => resolve(parts))
        .end(body);
    } catch (error) {
      refuse(error);
    }
  });
}
