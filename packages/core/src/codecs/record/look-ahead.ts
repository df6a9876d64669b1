import type { Reader } from '../../archive/reader';
import { ABSENT_FIELD, END_OF_RECORD, type RecordShape } from '../../archive/shape';
import { within } from '../../base/unwind';
import type { LoadState } from '../state';

/**
 * Finds the first key of `shape` in the record that is next, wherever it is, and reads its value.
 * The reader is left at the start of the record.
 */
export function lookAhead<T>(
  reader: Reader,
  state: LoadState,
  shape: RecordShape,
  read: (reader: Reader, state: LoadState) => T,
): T | undefined {
  const start = reader.mark();
  const record = reader.beginRecord(shape);
  let found: T | undefined;
  for (
    let index = 0, field;
    (field = reader.nextField(record, shape, index, -1)) !== END_OF_RECORD;
    index++
  ) {
    if (field === ABSENT_FIELD) continue;
    const key = field < 0 ? reader.unknownKey : shape.keys[field];
    try {
      // The load that follows holds the exact limit.
      if (field < 0) reader.skipAhead(state.writtenRoom);
      else found = read(reader, state);
    } catch (error) {
      throw within(error, key);
    }
    if (field >= 0) break;
  }
  reader.seek(start);
  return found;
}
