// Users know this as `t.record`. Inside the core a "record" always has fixed keys.
import { type Dictionary, isPlainObject, setOwn } from '../base/objects';
import { within } from '../base/unwind';
import type { Codec } from '../contract/codec';
import type { Compiler } from '../contract/compiler';
import type { Descriptor, Infer, Type } from '../contract/type';
import { defineKind } from '../annotations/kinds';
import { checkPlainObject, entryLoader } from './shared/entries';

/**
 * A plain object with any keys.
 * @param skipsUndefined Leaves out a property that is `undefined`, as JSON does.
 */
export function dictionaryCodec(compiler: Compiler, item: Codec, skipsUndefined = false): Codec {
  const { save } = item;
  const { escapeKey } = compiler.identity;
  return compiler.identity.container({
    expected: 'an object',
    holds: isPlainObject,
    forms: () => [{ as: 'object', isCollection: true, values: item }],
    parts: (entries: Dictionary, visit) =>
      Object.keys(entries).forEach((key) => visit(item, entries[key], key)),
    describe: (describer) => ({ kind: 'record', item: describer.type(item) }),
    save(writer, value, state) {
      checkPlainObject(value);
      const entries = skipsUndefined ? withoutUndefined(value) : value;
      const keys = Object.keys(entries);
      state.enter(value);
      writer.beginObject(keys.length);
      for (const key of keys) {
        try {
          writer.key(escapeKey(key));
          save(writer, entries[key], state);
        } catch (error) {
          throw within(error, key, value);
        }
      }
      writer.endObject();
      state.leave(value);
    },
    load: entryLoader<Dictionary>(compiler, item, {
      create: () => ({}),
      keyOf: asIndex,
      has: (entries, key) => Object.hasOwn(entries, key as string),
      set: (entries, key, value) => setOwn(entries, key as string, value),
    }),
  });
}

function withoutUndefined(entries: Dictionary): Dictionary {
  return Object.fromEntries(Object.entries(entries).filter(([, value]) => value !== undefined));
}

/** A key such as `'1024'` as a number, which names the same property and is found much faster. */
function asIndex(key: string): string | number {
  const index = key.length > 0 && key.charCodeAt(0) <= 0x39 ? +key | 0 : 0;
  return index > 0 && String(index) === key ? index : key;
}

const make = /* @__PURE__ */ defineKind({
  name: 'record',
  dependsOn: 'parts',
  isHolder: true,
  build: (_, [item], compiler) => dictionaryCodec(compiler, item),
});

/** A plain object with any keys. */
export const record = <const T extends Type>(value: T): Descriptor<Record<string, Infer<T>>> =>
  make([value]);
