import { attempt, builtInName } from '../base/objects';
import { invalidValue, mismatch, quote } from '../base/wording';
import type { ClassKind } from '../contract/kind';
import { classOfValue } from '../annotations/types';
import { checkNotExcluded } from '../model/lineage';
import { scalar } from './shared/scalar';

/** Another calendar needs the whole date, and says so in brackets. */
const A_WHOLE_DATE = /\d[T ]\d|^(\d{4}|[+-]\d{6})-?\d\d-?\d\d$/i;

/** By class: what its `from` would drop from a text without a word. */
const WOULD_DROP: Record<string, RegExp> = {
  PlainDate: /\d[T ]\d|\[(?!!?u-ca=)/i,
  PlainYearMonth: A_WHOLE_DATE,
  PlainMonthDay: A_WHOLE_DATE,
  PlainTime: /[Z+[-]|\d[T ]\d/i,
  PlainDateTime: /[T :][\d:.,]+[Z+-]|\[(?!!?u-ca=)/i,
};

/** The classes of `Temporal`, from the engine or a polyfill, as their RFC 9557 text. */
export const temporalKind: ClassKind = (Class, { identity }) => {
  const tag = Object.getOwnPropertyDescriptor(Class.prototype ?? {}, Symbol.toStringTag)?.value;
  if (typeof tag !== 'string' || !tag.startsWith('Temporal.') || !('from' in Class))
    return undefined;
  const name = tag.slice('Temporal.'.length);
  const expected = `a ${tag}`;
  const holds = (value: unknown): boolean => builtInName(value) === tag;
  return identity.value({
    ...scalar({ kind: 'temporal', name }, { as: 'string' }),
    expected,
    holds,
    save(writer, value) {
      if (!holds(value)) throw mismatch(expected, value);
      checkNotExcluded(classOfValue(value));
      const field = classOfValue(value) !== Class && Object.keys(value as object)[0];
      if (field)
        throw invalidValue(
          `The field ${quote(field)} of ${expected} would be lost`,
          'Use a class that holds both.',
        );
      writer.writeString((value as object).toString());
    },
    load(reader) {
      const start = reader.mark();
      if (reader.peek() !== 'string') throw reader.mismatch(expected);
      const text = reader.readString();
      const value = attempt(() => (Class.from as (text: string) => object)(text));
      const reason =
        (!value && `Expected ${expected} as RFC 9557 text, found other text`) ||
        (/Time$|Instant/.test(name) &&
          /(^|[T ])\d\d:?\d\d:?60(?!\d)/i.test(text) &&
          `A ${tag} cannot hold a leap second`) ||
        (WOULD_DROP[name]?.test(text) && `The text says more than ${expected} can hold`);
      if (reason) throw reader.error('invalid-value', reason, start);
      return value;
    },
  });
};
