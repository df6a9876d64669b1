import { within } from '../base/unwind';
import type { Reader } from '../archive/reader';
import { ABSENT_FIELD, END_OF_RECORD, type RecordShape } from '../archive/shape';
import type { LoadState } from '../contract/state';

/**
 * Finds the first key of `shape` in the record that is next, wherever it is, and reads its value.
 * The reader is left at the start of the record.
 * @param goesOn Whether to look further when `read` has taken the value and gives `undefined`.
 */
export function lookAhead<T>(
  reader: Reader,
  state: LoadState,
  shape: RecordShape,
  read: (reader: Reader, state: LoadState, field: number) => T,
  goesOn = false,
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
      else found = read(reader, state, field);
    } catch (error) {
      throw within(error, key);
    }
    if (field >= 0 && !(goesOn && found === undefined)) break;
  }
  reader.seek(start);
  return found;
}
