import { isObject } from '../../base/objects';
import type { ReferenceId } from '../../archive/basic-reader';
import type { Reader } from '../../archive/reader';
import type { Codec, Load } from '../../contract/codec';
import type { Apart, Choose, Compiler, Identity } from '../../contract/compiler';
import type { Feature } from '../../contract/feature';
import type { LoadState, SaveState } from '../../contract/state';
import { acyclic, LoadGraph, loading, sharedLoad, whenLoaded } from './load-graph';
import { SaveGraph } from './save-graph';
import { VIEW_KEYS, withViews } from './views';

/** The serializer's option `references`. */
export const references: Feature = {
  name: 'references',
  identity: (compiler) => (compiler.settings.references ? identityOf(compiler) : undefined),
};

/** These are values, whoever saves them. */
const COPIED: readonly unknown[] = [Date, RegExp, URL];

const saving = (state: SaveState): SaveGraph | undefined => state.graph as SaveGraph | undefined;

function identityOf(compiler: Compiler): Identity {
  const { archive } = compiler;
  const layout = archive.createShape(VIEW_KEYS, new Map());
  const value = (codec: Codec): Codec => ({ ...codec, load: sharedLoad(codec) });
  const container = (codec: Codec, apart?: Apart): Codec => ({
    ...value(codec.plan && apart && !apart.when ? notingMaker(codec) : codec),
    save(writer, object, state) {
      const graph = saving(state);
      if (!graph || !isObject(object)) return codec.save(writer, object, state);
      return graph.save(
        object,
        state,
        codec,
        apart?.when?.(object) === false ? undefined : apart?.owner,
      );
    },
  });
  return {
    value,
    container,
    converter: (codec, owner) => ({
      ...value(codec),
      save(writer, given, state) {
        const graph = saving(state);
        if (!graph) return codec.save(writer, given, state);
        return graph.saveConverted(
          given,
          state,
          codec,
          isObject(given) && !COPIED.includes(given.constructor) ? owner : undefined,
        );
      },
    }),
    view: (codec, Class) => container(withViews(compiler, codec, Class)),
    chooser: (codec, choose) =>
      value({
        ...codec,
        load: (reader, state, shared) =>
          (shared ? chooseBehindMarks(choose, reader, state) : choose(reader, state))(
            reader,
            state,
            shared,
          ),
      }),
    finished: acyclic,
    unloaded: (save) => (writer, member, state) => {
      const graph = saving(state)!;
      graph.unloadedDepth++;
      const written = save(writer, member, state);
      graph.unloadedDepth--;
      return written;
    },
    whenLoaded,
    escapeKey: (key) => archive.escapeKey(key),
    unescapeKey: (key) => archive.unescapeKey(key),
    saveRoot(codec, writer, root, state, firstId) {
      const graph = (state.graph = new SaveGraph());
      codec.save(graph.tape, root, state);
      return graph.finish(writer, firstId, layout);
    },
    beginLoad(reader, state) {
      state.graph = new LoadGraph();
      reader.prepareReferences();
    },
  };
}

/** Tells the graph which objects a derived type made, since only those may stand in its places. */
function notingMaker(codec: Codec): Codec {
  return {
    ...codec,
    load(reader, state, shared) {
      const value = codec.load(reader, state, shared);
      loading(state)?.madeBy.set(value, codec.plan!);
      return value;
    },
  };
}

/** After the mark of a converted value comes its data, which may have a mark or be a reference itself. */
function chooseBehindMarks(choose: Choose, reader: Reader, state: LoadState): Load {
  const start = reader.mark();
  const passed = new Set<ReferenceId>();
  for (
    let id;
    (id = reader.readReference()) !== undefined || (id = reader.beginShared()) !== undefined;
  ) {
    const place = !passed.has(id) && reader.findShared(id);
    if (place === undefined || place === false) break;
    passed.add(id);
    reader.seek(place);
    reader.beginShared();
  }
  try {
    return choose(reader, state);
  } finally {
    // Asking for a value makes the reader forget that it has passed its mark.
    for (const id of passed) reader.findShared(id);
    reader.seek(start);
  }
}
