import {
  type Archive,
  asBytes,
  decodeText,
  SerializationError,
  Serializer,
  t,
} from '@satsuma/core';
import { usageError } from './errors';

const BYTE_ORDER_MARK = Uint8Array.of(0xef, 0xbb, 0xbf);
const PROBE = 'é';

/** Whether each archive loads bytes, and not only text. */
const takesBytes = new WeakMap<object, boolean>();

/** What an archive saved, as the bytes of a file. Text becomes UTF-8. */
export function toBytes(output: unknown): Uint8Array {
  if (typeof output !== 'string') return asBytes(output) ?? refuseArchive();
  if (!/\p{Surrogate}/u.test(output)) return Buffer.from(output);
  throw new SerializationError(
    'encoding',
    'The archive wrote a lone surrogate, which a text file cannot hold',
    { hint: 'The archive has to escape it.' },
  );
}

/** A byte-order mark, for an archive that was told to read text without one as something else. */
export function markFor(archive: object): Uint8Array | undefined {
  const { encoding } = (archive as { options?: { encoding?: unknown } }).options ?? {};
  return typeof encoding === 'string' && !/^utf-?8$/i.test(encoding) ? BYTE_ORDER_MARK : undefined;
}

/** The serializer for the text that follows that mark, which need not guard against being misread. */
export function afterMark<Input>(
  serializer: Serializer<unknown, Input>,
): Serializer<unknown, Input> {
  const archive: Archive<unknown, Input> & { afterByteOrderMark?(): Archive<unknown, Input> } =
    serializer.archive;
  return markFor(archive) && archive.afterByteOrderMark
    ? serializer.withArchive(archive.afterByteOrderMark())
    : serializer;
}

/** The bytes of a file as an archive's input. One that decodes text itself knows best how to. */
export function toInput(archive: Archive<unknown, unknown>, bytes: Uint8Array): unknown {
  if (markFor(archive)) return bytes;
  if (!takesBytes.has(archive)) takesBytes.set(archive, probe(new Serializer(archive)));
  return takesBytes.get(archive) ? bytes : decodeText(bytes);
}

/** Types are gone at run time, so the archive is tried on a small document. */
function probe(serializer: Serializer): boolean {
  const type = t.object({ text: String });
  let output: unknown;
  try {
    output = serializer.save({ text: PROBE }, type);
  } catch (error) {
    // A format that needs marks of its own, as Protocol Buffers does, is given the bytes as they are.
    if (error instanceof SerializationError && error.code === 'annotation') return true;
    throw error;
  }
  const bytes = Uint8Array.from(toBytes(output));
  try {
    return typeof output !== 'string' || serializer.load(type, bytes).text === PROBE;
  } catch {
    return false;
  }
}

function refuseArchive(): never {
  throw usageError('A file needs an archive that saves to text or bytes, such as JsonArchive.');
}
