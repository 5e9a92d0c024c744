import { brotliDecompressSync, gunzipSync, inflateSync } from 'node:zlib';
import { ApiError, inFile, refusal } from '../contract/error.js';
import { tooManyBytes } from '../contract/limits.js';
import { quote } from '../contract/wording.js';
import type { Reading, Upload } from './draft.js';

type Budget = Pick<Reading, 'limits' | 'spareBytes'>;

const DECODERS = new Map([
  ['gzip', gunzipSync],
  ['x-gzip', gunzipSync],
  ['deflate', inflateSync],
  ['br', brotliDecompressSync],
]);

/** Undoes a Content-Encoding. */
export function decode(upload: Upload, contentEncoding: string, budget: Budget): Upload {
  const encoding = contentEncoding.trim().toLowerCase();
  if (encoding === '' || encoding === 'identity') return upload;
  const decoder = DECODERS.get(encoding);
  if (!decoder) throw new ApiError(415, `Unknown Content-Encoding ${quote(encoding)}. Use gzip, deflate or br.`);

  const { name, bytes } = upload;
  try {
    const unpacked = decoder(bytes, {
      maxOutputLength: Math.max(1, budget.spareBytes + bytes.length),
      chunkSize: 1 << 18,
    });
    budget.spareBytes -= unpacked.length - bytes.length;
    return { name, bytes: unpacked };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') throw tooManyBytes(inFile(name), budget.limits);
    throw refusal(400, inFile(name), `Not valid ${encoding} (${message}). With curl, send a file with --data-binary.`);
  }
}

/** Unpacks a file that is gzipped in itself, whatever its headers say. */
export function gunzipIfPacked(upload: Upload, budget: Budget): Upload {
  return upload.bytes[0] === 0x1f && upload.bytes[1] === 0x8b ? decode(upload, 'gzip', budget) : upload;
}
