import { invalidValue, mismatch } from '../base/wording';
import { loadThen } from '../references/load-graph';
import { type Codec, type Save, unalias } from './codec';
import type { Compiler } from './compiler';

/**
 * `t.optional`, where the value cannot be left out: in an array, a map or at the root. There
 * `undefined` is written as null. A member uses the inner codec and leaves its key out.
 */
export function optionalCodec(inner: Codec): Codec {
  if (inner.kind === 'optional') return inner;
  const save = besideNull(inner, 'undefined');
  return {
    kind: 'optional',
    expected: inner.expected,
    of: [inner],
    holds: (value) => value === undefined || inner.holds(value),
    save(writer, value, state) {
      // A custom serializer may write null as it is, which would load as undefined.
      if (value === null && !inner.holds(null)) throw mismatch(inner.expected, value);
      if (value !== undefined) return save(writer, value, state);
      if (inner.holds(null))
        throw invalidValue('Here undefined would load as null. Use one or the other.');
      writer.writeNull();
    },
    load(reader, state) {
      const kind = reader.peek();
      if (kind !== 'undefined' && (kind !== 'null' || inner.holds(null)))
        return inner.load(reader, state);
      reader.skip(0);
      return undefined;
    },
  };
}

/** `t.nullable`. */
export function nullableCodec(inner: Codec): Codec {
  // Kept outermost, so that a member sees at once that it is optional.
  if (inner.kind === 'optional') return optionalCodec(nullableCodec(inner.of[0]));
  const { load, expected } = inner;
  const save = besideNull(inner, 'null');
  return {
    kind: 'nullable',
    expected: `${expected} or null`,
    of: [inner],
    holds: (value) => value === null || inner.holds(value),
    save(writer, value, state) {
      if (value === null) writer.writeNull();
      else if (value === undefined) throw mismatch(`${expected} or null`, value);
      else save(writer, value, state);
    },
    load: (reader, state) => (reader.readNull() ? null : load(reader, state)),
  };
}

/** Saves where null means something else, which a custom serializer therefore must not write. */
function besideNull(inner: Codec, meaning: string): Save {
  let writer = unalias(inner);
  while (writer.kind === 'refine') writer = unalias(writer.of[0]);
  if (writer.kind !== 'custom' && writer.kind !== 'tokens') return inner.save;
  return (output, value, state) => {
    state.handlerWroteNull = false;
    inner.save(output, value, state);
    if (state.handlerWroteNull)
      throw invalidValue(`The custom serializer wrote null, which would load as ${meaning} here`);
  };
}

/** `t.refine`. */
export function refinedCodec(
  compiler: Compiler,
  inner: Codec,
  test: (value: unknown) => boolean,
  message: string,
): Codec {
  if (inner.kind === 'optional')
    return optionalCodec(refinedCodec(compiler, inner.of[0], test, message));
  return {
    kind: 'refine',
    expected: inner.expected,
    of: [inner],
    test,
    holds: inner.holds,
    save(writer, value, state) {
      inner.save(writer, value, state);
      if (!test(value)) throw invalidValue(message);
    },
    load: loadThen(compiler.child(inner).load, (value, reader, start) => {
      if (!test(value)) throw reader.error('invalid-value', message, start);
    }),
  };
}
