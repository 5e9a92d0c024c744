type ViewConstructor = new (buffer: SharedArrayBuffer) => ArrayBufferView;

/**
 * Moves each typed array of the records, and of the records inside them, into shared memory, so that posting them
 * copies none. The records are changed in place, which lets the private arrays be collected.
 */
export function moveToSharedMemory(...records: object[]): void {
  const moved = new Map<ArrayBufferView, ArrayBufferView>();
  const move = (record: object) => {
    for (const [field, value] of Object.entries(record)) {
      if (value?.constructor === Object || (Array.isArray(value) && typeof value[0] === 'object')) move(value);
      if (!ArrayBuffer.isView(value) || value.buffer instanceof SharedArrayBuffer) continue;
      const shared = moved.get(value) ?? sharedCopy(value);
      moved.set(value, shared);
      Object.assign(record, { [field]: shared });
    }
  };
  for (const record of records) move(record);
}

function sharedCopy(view: ArrayBufferView): ArrayBufferView {
  const buffer = new SharedArrayBuffer(view.byteLength);
  new Uint8Array(buffer).set(new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
  return new (view.constructor as ViewConstructor)(buffer);
}
