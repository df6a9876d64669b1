import { invalidValue, mismatch } from '../base/wording';
import type { Codec } from '../contract/codec';
import type { Descriptor, Infer, Type } from '../contract/type';
import { defineKind } from '../annotations/kinds';

/**
 * Where the value cannot be left out (in an array, in a map or at the root), `undefined` is
 * written as null. A member uses `whenPresent`, and leaves its key out.
 */
export function optionalCodec(inner: Codec): Codec {
  if (inner.whenPresent) return inner;
  return {
    expected: inner.expected,
    whenPresent: inner,
    holds: (value) => value === undefined || inner.holds(value),
    forms: () => [{ as: 'null', token: null }, ...inner.forms()],
    parts: (value, visit) => void (value !== undefined && visit(inner, value)),
    describe: (describer) => ({ kind: 'optional', inner: describer.type(inner) }),
    save(writer, value, state) {
      if (value === undefined) {
        if (inner.holds(null))
          throw invalidValue('Here undefined would load as null', 'Use one or the other.');
        return writer.writeNull();
      }
      // A custom serializer may write null as it is, which would load as undefined.
      if (value === null && !inner.holds(null)) throw mismatch(inner.expected, value);
      if (inner.save(writer, value, state) === 'wrote null') throw nullIsTaken('undefined');
    },
    load(reader, state, shared) {
      const kind = reader.peek();
      if (kind !== 'undefined' && (kind !== 'null' || inner.holds(null)))
        return inner.load(reader, state, shared);
      reader.skip(0);
      return undefined;
    },
  };
}

/** Refuses the null that a custom serializer wrote where null stands for `meaning`. */
export function nullIsTaken(meaning: string): Error {
  return invalidValue(`The custom serializer wrote null, which would load as ${meaning} here`);
}

const make = /* @__PURE__ */ defineKind({
  name: 'optional',
  dependsOn: 'parts',
  isHolder: true,
  isOptional: true,
  build: (_, [inner]) => optionalCodec(inner),
});

/** May be `undefined`. As a member it is then left out. */
export const optional = <const T extends Type>(type: T): Descriptor<Infer<T> | undefined> =>
  make([type]);
