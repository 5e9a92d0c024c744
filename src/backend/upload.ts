// A request as files and parameters, for the command and the library.
import type { RawRequest } from '../contract/request.js';

export type Body = Pick<RawRequest, 'body' | 'contentType'>;

/** `name` is the part's, and `file` is what messages call it. */
export async function toUpload(
  parts: readonly { name: string; file: string; bytes: Uint8Array | string }[],
): Promise<Body> {
  const form = new FormData();
  for (const { name, file, bytes } of parts) form.append(name, new Blob([bytes]), file);
  const upload = new Response(form);
  return { contentType: upload.headers.get('content-type') ?? '', body: new Uint8Array(await upload.arrayBuffer()) };
}
