import { attempt, once } from '../base/objects';
import { seal, within } from '../base/unwind';
import type { Cursor } from '../archive/basic-reader';
import type { Reader } from '../archive/reader';
import { SingleValueReader, SingleValueWriter } from '../archive/tree/single-value';
import type { TreeContent } from '../archive/tree/tree-reader';
import type { Codec, JsonKind, Load, LoadPart } from '../contract/codec';
import type { Compiler } from '../contract/compiler';
import type { LoadState, SaveState } from '../contract/state';
import type { Descriptor, Infer, Type } from '../contract/type';
import { defineKind } from '../annotations/kinds';
import { FAILED } from '../kernel/state';
import { checkBuiltIn, isBuiltIn } from './shared/built-in-check';
import { entryLoader, type Filling } from './shared/entries';
import { checkUnchanged } from './shared/sequences';
import { withoutIssues } from './shared/single-values';
import { stringCodec } from './string';

type Entries = Map<unknown, unknown>;

/** A `Map`: an object if its keys are always text, and otherwise pairs. */
export function mapCodec(compiler: Compiler, key: Codec, item: Codec): Codec {
  const hasTextKeys = key
    .forms()
    .every(
      ({ as, token, isVerbatim, isConverted }) =>
        as === 'string' && !isConverted && (isVerbatim || token !== undefined),
    );
  const { save, load } = (hasTextKeys ? asObject : asPairs)(compiler, key, item);
  return compiler.identity.container({
    expected: 'a Map',
    holds: (value) => isBuiltIn(value, Map),
    forms: () =>
      (hasTextKeys ? (['object'] as const) : (['array', 'object'] as const)).map((as) => ({
        as,
        isCollection: true,
      })),
    parts(entries: Entries, visit) {
      [...entries].forEach(([mapKey, value], index) => {
        visit(key, mapKey, index);
        visit(item, value, typeof mapKey === 'string' ? mapKey : index);
      });
    },
    describe: (describer) => ({
      kind: 'map',
      key: describer.type(key),
      item: describer.type(item),
      hasTextKeys,
    }),
    save(writer, value, state) {
      checkBuiltIn(value, Map);
      const { size } = value as Entries;
      state.enter(value);
      save(writer, value, state);
      checkUnchanged(size, (value as Entries).size);
      state.leave(value);
    },
    load,
  });
}

function asObject(compiler: Compiler, key: Codec, item: Codec): Pick<Codec, 'save' | 'load'> {
  const { escapeKey } = compiler.identity;
  const textOf = (value: unknown, state: SaveState): string => {
    if (key === stringCodec && typeof value === 'string') return value;
    const writer = new SingleValueWriter();
    key.save(writer, value, state);
    return writer.finish() as string;
  };
  return {
    save(writer, value, state) {
      writer.beginObject((value as Entries).size);
      for (const [mapKey, mapValue] of value as Entries) {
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
    load: entryLoader<Entries>(compiler, item, {
      create: () => new Map(),
      keyOf: key === stringCodec ? (text) => text : keyLoader(key),
      has: (entries, mapKey) => entries.has(mapKey),
      set: (entries, mapKey, value) => entries.set(mapKey, value),
    }),
  };
}

/** Other programs write any map as an object, so a key's text may stand for a number or a boolean. */
function fromText(key: Codec): (text: string, reader: Reader, state: LoadState) => unknown {
  const forms = once(() => key.forms());
  const contentOf = (text: string): TreeContent<never> => {
    const admits = (kind: JsonKind, exact?: string): boolean =>
      forms().some(
        ({ as, token }) =>
          as === kind && (exact === undefined || token === undefined || token === exact),
      );
    if (admits('string', text)) return text;
    if (admits('boolean') && /^(true|false)$/.test(text)) return text === 'true';
    return admits('number') ? { kind: 'number', text } : text;
  };
  return (text, reader, state) =>
    withoutIssues(state, () =>
      key.load(new SingleValueReader(contentOf(text), reader.settings), state),
    );
}

function keyLoader(key: Codec): Filling<Entries>['keyOf'] {
  const load = fromText(key);
  return (text, reader, state) => {
    try {
      return load(text, reader, state);
    } catch (error) {
      state.refuse(seal(error, reader.locate(reader.mark())), text);
      return FAILED;
    }
  };
}

/** To a binary format an object is a map too. Its keys are then text, as they were in JSON. */
function keyOrItsText(key: Codec): Load {
  const load = fromText(key);
  return (reader, state) => {
    if (reader.peek() !== 'string') return key.load(reader, state);
    const start = reader.mark();
    try {
      return withoutIssues(state, () => key.load(reader, state));
    } catch (error) {
      reader.seek(start);
      const value = attempt(() => load(reader.readString(), reader, state));
      if (value === undefined) throw error;
      return value;
    }
  };
}

/** Gives `undefined` at an object, which is how `save` with no type writes a map whose keys are text. */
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

function asPairs(compiler: Compiler, key: Codec, item: Codec): Pick<Codec, 'save' | 'load'> {
  const parts = [key, item];
  const loadObject = asObject(compiler, key, item).load;
  // A part's path has two steps: the entry's index, and 0 or 1.
  const sideLoader = (load: Load, side: number): LoadPart => {
    const loadSide = compiler.part(load);
    return compiler.part((reader, state) => {
      try {
        return loadSide(reader, state, undefined, side);
      } catch (error) {
        throw within(error, side);
      }
    });
  };
  const [loadKey, loadValue] = parts.map(({ load }, side) => sideLoader(load, side));
  const loadTextKey = sideLoader(keyOrItsText(key), 0);
  const isNeverText = once(() =>
    key.forms().every(({ as }) => as === 'number' || as === 'boolean'),
  );
  return {
    save(writer, value, state) {
      writer.beginMap((value as Entries).size);
      let index = 0;
      for (const entry of value as Entries) {
        writer.beginEntry();
        for (let side = 0; side < 2; side++) {
          try {
            parts[side].save(writer, entry[side], state);
          } catch (error) {
            throw within(within(error, side), index, value);
          }
        }
        writer.endEntry();
        index++;
      }
      writer.endMap();
    },
    load(reader, state, shared) {
      const mayHaveText = isNeverText() && reader.peek() === 'object';
      const pairs = beginPairs(reader);
      if (pairs === undefined) return loadObject(reader, state, shared);
      const entries: Entries = new Map();
      if (shared) shared.value = entries;
      const entered = state.enter(reader);
      const loadPart = (load: LoadPart, index: number): unknown => {
        try {
          return load(reader, state, undefined, index);
        } catch (error) {
          throw within(error, index);
        }
      };
      for (let index = 0, pair; (pair = reader.beginEntry(pairs, index)) !== undefined; index++) {
        const start = reader.mark();
        const mapKey = loadPart(mayHaveText ? loadTextKey : loadKey, index);
        if (mapKey !== FAILED && entries.has(mapKey))
          state.refuse(reader.error('repeated-key', 'The map already has this key', start), index);
        reader.entryValue(pair);
        entries.set(mapKey, loadPart(loadValue, index));
        reader.endEntry(pair);
      }
      state.leave(entered);
      return entries;
    },
  };
}

const make = /* @__PURE__ */ defineKind({
  name: 'map',
  dependsOn: 'parts',
  isHolder: true,
  standIn: () => [],
  build: (_, [key, item], compiler) => mapCodec(compiler, key, item),
});

/** A `Map`. */
export const map = <const K extends Type, const V extends Type>(
  key: K,
  value: V,
): Descriptor<Map<Infer<K>, Infer<V>>> => make([key, value]);
