import {
  type Bookmark,
  type ErrorCode,
  type PathSegment,
  type Reader,
  SerializationError,
} from '@satsuma/core';

/** For a format that cannot be streamed: visits each item of the array that a path leads to. */
export function eachItemAt(
  reader: Reader,
  path: readonly PathSegment[],
  visit: (reader: Reader) => void,
): void {
  const refuse = (code: ErrorCode, reason: string, depth: number, at: Bookmark): never => {
    throw new SerializationError(code, reason, {
      segments: path.slice(0, depth),
      ...reader.locate(at),
    });
  };
  for (const [depth, step] of path.entries()) {
    const start = reader.mark();
    const places = placesOf(reader, step);
    if (places.length === 0) refuse('missing-key', 'The input has no such path', depth + 1, start);
    if (places.length > 1)
      refuse('repeated-key', 'A key of the path is repeated', depth + 1, places[1]);
    reader.seek(places[0]);
  }
  const start = reader.mark();
  if (reader.peek() !== 'array')
    refuse('type-mismatch', reader.mismatch('an array').reason, path.length, start);
  const array = reader.beginArray();
  for (let index = 0; reader.hasItem(array, index); index++) visit(reader);
}

/** Where the entries of the next value are that a step names. */
function placesOf(reader: Reader, step: PathSegment): Bookmark[] {
  const kind = reader.peek();
  if (kind !== 'array' && kind !== 'object') return [];
  const cursor = kind === 'array' ? reader.beginArray() : reader.beginObject();
  const keyAt = (index: number): string | undefined => {
    if (kind === 'object') return reader.nextKey(cursor, index);
    return reader.hasItem(cursor, index) ? String(index) : undefined;
  };
  const places: Bookmark[] = [];
  for (let index = 0, key; (key = keyAt(index)) !== undefined; index++) {
    if (key === String(step)) places.push(reader.mark());
    reader.skipAhead(reader.settings.maxDepth);
  }
  return places;
}
