import { builtInName } from './objects';
import { describeValue, usageError } from './wording';

/** The bytes of a buffer or of any view on one, without a copy. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value))
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return builtInName(value) === 'ArrayBuffer' ? new Uint8Array(value as ArrayBuffer) : undefined;
}

/** Refuses an input that a text format cannot load. */
export function notTextOrBytes(input: unknown): Error {
  return usageError(
    `Expected text or bytes to load, found ${describeValue(input)}`,
    'For data that is already parsed, use PlainArchive.',
  );
}
