import { builtInName } from './objects';

/** The bytes of a buffer or of any view on one, without a copy. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value))
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return builtInName(value) === 'ArrayBuffer' ? new Uint8Array(value as ArrayBuffer) : undefined;
}
