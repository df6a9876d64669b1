import { quote } from '../../base/wording';
import { SerializationError } from '../../base/error';
import { within } from '../../base/unwind';
import { type Dictionary, isPlainObject, setOwn } from '../../base/objects';
import { type Codec, unalias, withoutOptional } from '../codec';
import type { Compiler } from '../compiler';
import { checkPlainObject } from '../dictionaries';
import { FieldLoop } from './field-loop';
import { refuseReference } from './keys';
import type { Slot } from './slot';

/** `t.object`. */
export function objectCodec(
  compiler: Compiler,
  keys: readonly string[],
  types: readonly Codec[],
): Codec {
  const slots: Slot[] = [];
  const known = new Set(keys);
  let loop: FieldLoop;
  // Put off, since whether a key is optional may depend on the type that is being built.
  compiler.later(() => {
    slots.push(...keys.map((key, index) => slotOf(compiler, key, unalias(types[index]))));
    loop = new FieldLoop(
      compiler,
      slots,
      {
        unknownKeys: compiler.options.unknownKeys,
        take(_, reader, state) {
          refuseReference(reader, state);
          return false;
        },
      },
      Object,
    );
  });
  return {
    kind: 'object',
    expected: 'an object',
    of: types,
    slots,
    holds: isPlainObject,
    save(writer, value, state) {
      checkPlainObject(value);
      for (const key in value) {
        if (known.has(key) || value[key] === undefined || !Object.hasOwn(value, key)) continue;
        const reason = `The key ${quote(key)} is not in its t.object, and would be lost. Declare it, or use t.record.`;
        throw within(new SerializationError('unknown-key', reason), key);
      }
      state.enter(value);
      loop.save(writer, value, state);
      state.leave(value);
    },
    load: (reader, state) => loop.load(reader, state),
  };
}

function slotOf(compiler: Compiler, key: string, type: Codec): Slot {
  const codec = withoutOptional(type);
  const optional = codec !== type;
  return {
    key,
    aliases: [],
    codec,
    property: key in {} ? undefined : key,
    get: (target) => (Object.hasOwn(target, key) ? (target as Dictionary)[key] : undefined),
    set: (target, value) => setOwn(target as Dictionary, key, value),
    omit: optional ? (value) => value === undefined : undefined,
    save: codec.save,
    load: compiler.child(codec).load,
    optional,
    hasValue: () => false,
  };
}
