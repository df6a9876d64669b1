import type { Cursor, Reader } from '../archive/reader';
import { MemoryReader, MemoryWriter } from '../archive/tree/memory-archive';
import { invalidValue, mismatch, repeatedReason } from '../base/wording';
import { seal, within } from '../base/unwind';
import { type Dictionary, isPlainObject, setOwn, symbolKeys } from '../base/objects';
import { checkBuiltIn, isBuiltIn } from './built-in-check';
import type { Codec, Load } from './codec';
import type { Compiler } from './compiler';
import { FAILED, report } from './issues';
import { stringCodec } from './primitives';
import { checkUnchanged } from './sequences';
import type { LoadState, SaveState } from './state';

/** Refuses anything but a plain object whose keys are all strings. */
export function checkPlainObject(value: unknown): asserts value is Dictionary {
  if (!isPlainObject(value)) throw mismatch('a plain object', value);
  if (symbolKeys(value).length > 0)
    throw invalidValue('A property named by a symbol cannot be saved');
}

/** `t.record`. */
export function recordCodec(compiler: Compiler, item: Codec): Codec {
  const { save } = item;
  const { escapeKey } = compiler;
  return {
    kind: 'record',
    expected: 'an object',
    of: [item],
    holds: isPlainObject,
    save(writer, value, state) {
      checkPlainObject(value);
      const keys = Object.keys(value);
      state.enter(value);
      writer.beginObject(keys.length);
      for (const key of keys) {
        try {
          writer.key(escapeKey(key));
          save(writer, value[key], state);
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
      has: (record, key) => Object.hasOwn(record, key as string),
      set: (record, key, value) => setOwn(record, key as string, value),
    }),
  };
}

/** A key such as `'1024'` as a number, which names the same property and is found much faster. */
function asIndex(key: string): string | number {
  const index = key.length > 0 && key.charCodeAt(0) <= 0x39 ? +key | 0 : 0;
  return index > 0 && String(index) === key ? index : key;
}

/** `t.map`. */
export function mapCodec(compiler: Compiler, key: Codec, item: Codec): Codec {
  const { save, load } = isText(key)
    ? textKeyed(compiler, key, item)
    : pairwise(compiler, key, item);
  return {
    kind: 'map',
    expected: 'a Map',
    of: [key, item],
    holds: (value) => isBuiltIn(value, Map),
    save(writer, value, state) {
      checkBuiltIn(value, Map);
      const { size } = value as Map<unknown, unknown>;
      state.enter(value);
      save(writer, value, state);
      checkUnchanged(size, (value as Map<unknown, unknown>).size);
      state.leave(value);
    },
    load,
  };
}

/** Whether every value of a type is written as a string, so that it can be an object's key. */
export function isText(codec: Codec): boolean {
  if (codec.choices) return [...codec.choices.keys()].every((token) => typeof token === 'string');
  return (
    codec.kind === 'string' || (['refine', 'union'].includes(codec.kind) && codec.of.every(isText))
  );
}

function textKeyed(compiler: Compiler, key: Codec, item: Codec): Pick<Codec, 'save' | 'load'> {
  const { escapeKey } = compiler;
  const textOf = (value: unknown, state: SaveState): string => {
    if (key === stringCodec && typeof value === 'string') return value;
    const writer = new MemoryWriter();
    key.save(writer, value, state);
    return writer.finish() as string;
  };
  return {
    save(writer, value, state) {
      writer.beginObject((value as Map<unknown, unknown>).size);
      for (const [mapKey, mapValue] of value as Map<unknown, unknown>) {
        const text = textOf(mapKey, state);
        try {
          writer.key(escapeKey(text));
          item.save(writer, mapValue, state);
        } catch (error) {
          throw within(error, text, value);
        }
      }
      writer.endObject();
    },
    load: entryLoader<Map<unknown, unknown>>(compiler, item, {
      create: () => new Map(),
      keyOf:
        key === stringCodec
          ? (text) => text
          : (text, reader, state) => loadKey(key, text, reader, state),
      has: (map, mapKey) => map.has(mapKey),
      set: (map, mapKey, value) => map.set(mapKey, value),
    }),
  };
}

function loadKey(key: Codec, text: string, reader: Reader, state: LoadState): unknown {
  const { issues } = state;
  // .NET and others write a map with numbers for keys as an object.
  const isNumber = key.kind === 'number' || key.kind === 'integer';
  const keyReader = new MemoryReader(isNumber ? { kind: 'number', text } : text, reader.settings);
  let refusal: unknown;
  state.issues = undefined;
  try {
    if (state.graph) keyReader.prepareReferences();
    return key.load(keyReader, state);
  } catch (error) {
    refusal = seal(error, reader.locate(reader.mark()));
  } finally {
    state.issues = issues;
  }
  report(state, refusal, text);
  return FAILED;
}

/** How a container with text keys is filled. */
interface Filling<Container> {
  create(): Container;
  keyOf(text: string, reader: Reader, state: LoadState): unknown;
  has(container: Container, key: unknown): boolean;
  set(container: Container, key: unknown, value: unknown): void;
}

function entryLoader<Container>(
  compiler: Compiler,
  item: Codec,
  { create, keyOf, has, set }: Filling<Container>,
): Load {
  const { load } = compiler.child(item);
  const { unescapeKey } = compiler;
  return (reader, state) => {
    const container = create();
    state.enter(reader, container);
    const object = reader.beginObject();
    for (let index = 0, written; (written = reader.nextKey(object, index)) !== undefined; index++) {
      const text = unescapeKey(written);
      if (text === undefined || (reader.peek() === 'undefined' && item.kind !== 'optional')) {
        reader.skip(state.room);
        continue;
      }
      const key = keyOf(text, reader, state);
      if (key !== FAILED && has(container, key))
        report(state, reader.error('repeated-key', repeatedReason(text)), text);
      try {
        set(container, key, load(reader, state, text));
      } catch (error) {
        throw within(error, text);
      }
    }
    state.leave();
    return container;
  };
}

/** Gives `undefined` at an object, which is how `save` with no type writes a map with no other keys than text. */
function beginPairs(reader: Reader): Cursor | undefined {
  const start = reader.mark();
  try {
    return reader.beginMap();
  } catch (error) {
    reader.seek(start);
    if (reader.peek() === 'object') return undefined;
    throw error;
  }
}

function pairwise(compiler: Compiler, key: Codec, item: Codec): Pick<Codec, 'save' | 'load'> {
  const parts = [compiler.child(key), compiler.child(item)];
  const loadObject = textKeyed(compiler, key, item).load;
  const loadPart = (reader: Reader, state: LoadState, index: number, part: number): unknown => {
    state.issues?.path.push(index);
    try {
      return parts[part].load(reader, state, part);
    } catch (error) {
      throw within(within(error, part), index);
    } finally {
      state.issues?.path.pop();
    }
  };
  return {
    save(writer, value, state) {
      writer.beginMap((value as Map<unknown, unknown>).size);
      let index = 0;
      for (const entry of value as Map<unknown, unknown>) {
        writer.beginEntry();
        for (let part = 0; part < 2; part++) {
          try {
            parts[part].save(writer, entry[part], state);
          } catch (error) {
            throw within(within(error, part), index, value);
          }
        }
        writer.endEntry();
        index++;
      }
      writer.endMap();
    },
    load(reader, state) {
      const entries = beginPairs(reader);
      if (entries === undefined) return loadObject(reader, state);
      const map = new Map<unknown, unknown>();
      state.enter(reader, map);
      for (
        let index = 0, entry;
        (entry = reader.beginEntry(entries, index)) !== undefined;
        index++
      ) {
        const start = reader.mark();
        const mapKey = loadPart(reader, state, index, 0);
        if (mapKey !== FAILED && map.has(mapKey)) {
          report(state, reader.error('repeated-key', 'The map already has this key', start), index);
        }
        reader.entryValue(entry);
        map.set(mapKey, loadPart(reader, state, index, 1));
        reader.endEntry(entry);
      }
      state.leave();
      return map;
    },
  };
}
