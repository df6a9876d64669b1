import type { Reader } from './archive/reader';
import type { Writer } from './archive/writer';
import type { Codec } from './codecs/codec';
import type { Compiler } from './codecs/compiler';
import type { Issues } from './codecs/issues';
import { LoadState, SaveState } from './codecs/state';
import { LoadGraph } from './references/load-graph';
import { SaveGraph } from './references/save-graph';

/** The state for saving one root value. */
export function newSaveState({ settings }: Compiler): SaveState {
  return new SaveState(settings.maxDepth, settings.references ? new SaveGraph() : undefined);
}

/** Saves one root value. Its marks count from `firstId`; gives the id after the last. */
export function saveRoot(
  compiler: Compiler,
  codec: Codec,
  writer: Writer,
  value: unknown,
  state: SaveState,
  firstId = 0,
): number {
  const { graph } = state;
  codec.save(graph?.tape ?? writer, value, state);
  return graph ? graph.finish(writer, firstId, compiler.viewLayout!) : firstId;
}

/** The state for loading one root value. */
export function newLoadState({ settings }: Compiler, issues?: Issues): LoadState {
  return new LoadState(
    settings.maxDepth,
    settings.references ? new LoadGraph() : undefined,
    issues,
  );
}

/** Loads one root value, and checks that nothing follows it. */
export function loadRoot(codec: Codec, reader: Reader, state: LoadState): unknown {
  if (state.graph) reader.prepareReferences();
  const value = codec.load(reader, state);
  reader.finish();
  return value;
}
