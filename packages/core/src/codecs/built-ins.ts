import { LAST_TIME } from '../archive/text/dates';
import { invalidValue } from '../base/wording';
import type { DateOptions } from '../types/t';
import { checkBuiltIn, isBuiltIn } from './built-in-check';
import type { Codec } from './codec';

const INVALID_DATE = 'The date is invalid or out of range';

/** `Date` and `t.date`, whose epoch forms use the serializer's codec for numbers. */
export function dateCodec({ format = 'iso', zone }: DateOptions, number: Codec): Codec {
  const isEpoch = format !== 'iso';
  const unit = format === 'epoch-s' ? 1000 : 1;
  const assumeUtc = zone === 'utc';
  return {
    kind: isEpoch ? 'custom' : 'date',
    expected: 'a date',
    of: isEpoch ? [number] : [],
    assumeUtc,
    holds: (value) => isBuiltIn(value, Date),
    save(writer, value) {
      checkBuiltIn(value, Date);
      const time = (value as Date).getTime();
      if (Number.isNaN(time)) throw invalidValue(INVALID_DATE);
      if (isEpoch) writer.writeNumber(time / unit);
      else writer.writeDate(time);
    },
    load(reader, state) {
      const start = reader.mark();
      const time = isEpoch
        ? toMilliseconds(number.load(reader, state) as number, unit)
        : reader.readDate(assumeUtc);
      if (!(Math.abs(time) <= LAST_TIME)) throw reader.error('invalid-value', INVALID_DATE, start);
      return new Date(time);
    },
  };
}

/** The fraction is scaled apart: far from 1970, the product of the whole would be a millisecond off. */
function toMilliseconds(count: number, unit: number): number {
  const whole = Math.floor(count);
  return whole * unit + Math.round((count - whole) * unit);
}

/** `RegExp`. */
export const regExpCodec: Codec = {
  kind: 'regexp',
  expected: 'a RegExp',
  of: [],
  holds: (value) => isBuiltIn(value, RegExp),
  save(writer, value) {
    checkBuiltIn(value, RegExp);
    writer.writeRegExp((value as RegExp).source, (value as RegExp).flags);
  },
  load(reader) {
    const start = reader.mark();
    const parts = reader.readRegExp();
    try {
      return new RegExp(...parts);
    } catch {
      throw reader.error('invalid-value', 'The text is not a valid RegExp', start);
    }
  },
};

/** `URL`. */
export const urlCodec: Codec = {
  kind: 'url',
  expected: 'a URL',
  of: [],
  holds: (value) => isBuiltIn(value, URL),
  save(writer, value) {
    checkBuiltIn(value, URL);
    writer.writeUrl((value as URL).href);
  },
  load(reader) {
    const start = reader.mark();
    const href = reader.readUrl();
    try {
      return new URL(href);
    } catch {
      throw reader.error('invalid-value', 'The text is not a valid absolute URL', start);
    }
  },
};
