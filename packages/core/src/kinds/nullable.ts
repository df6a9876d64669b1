import { mismatch } from '../base/wording';
import type { Codec } from '../contract/codec';
import type { Descriptor, Infer, Type } from '../contract/type';
import { defineKind } from '../annotations/kinds';
import { nullIsTaken, optionalCodec } from './optional';

/** A value of `inner`, or null. */
export function nullableCodec(inner: Codec): Codec {
  // `t.optional` is kept outermost, so that a member sees at once that it is optional.
  if (inner.whenPresent) return optionalCodec(nullableCodec(inner.whenPresent));
  const { save, load } = inner;
  const expected = `${inner.expected} or null`;
  return {
    expected,
    forgives: inner.forgives,
    holds: (value) => value === null || inner.holds(value),
    forms: () => [{ as: 'null', token: null, value: null, isVerbatim: true }, ...inner.forms()],
    parts: (value, visit) => void (value !== null && visit(inner, value)),
    describe: (describer) => ({ kind: 'nullable', inner: describer.type(inner) }),
    save(writer, value, state) {
      if (value === null) writer.writeNull();
      else if (value === undefined) throw mismatch(expected, value);
      else if (save(writer, value, state) === 'wrote null') throw nullIsTaken('null');
    },
    load: (reader, state, shared) => (reader.readNull() ? null : load(reader, state, shared)),
  };
}

const make = /* @__PURE__ */ defineKind({
  name: 'nullable',
  dependsOn: 'parts',
  isHolder: true,
  build: (_, [inner]) => nullableCodec(inner),
});

/** May be `null`. */
export const nullable = <const T extends Type>(type: T): Descriptor<Infer<T> | null> =>
  make([type]);
