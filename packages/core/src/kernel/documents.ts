import { hinted, SerializationError } from '../base/error';
import { seal } from '../base/unwind';
import type { RootDescription } from '../archive/descriptions';
import type { Reader } from '../archive/reader';
import type { Writer } from '../archive/writer';
import type { Codec } from '../contract/codec';
import type { Call } from '../contract/feature';
import type { LoadState } from '../contract/state';
import { Loading, Saving } from './state';

/** What an archive may ask about the root of a call. With no type, `value` tells its class. */
export function rootOf(call: Call, value?: unknown): RootDescription {
  return {
    isTyped: call.isTyped,
    describe() {
      call.compiler.need('descriptions', 'This archive');
      return call.compiler.seams.describeRoot!(call, value);
    },
  };
}

/** Saves one root value. Its marks count from `firstId`; gives the id after the last. */
export function saveRoot(
  { compiler, codec, locals }: Call,
  writer: Writer,
  value: unknown,
  firstId = 0,
): number {
  const state = new Saving(compiler.settings.maxDepth, locals);
  return compiler.identity.saveRoot(codec, writer, value, state, firstId);
}

/** The state for loading the root value that is next in `reader`. */
export function beginLoad({ compiler, locals }: Call, reader: Reader): LoadState {
  const state = new Loading(compiler.settings.maxDepth, locals);
  compiler.identity.beginLoad(reader, state);
  return state;
}

/** Loads one root value, and checks that nothing follows it. */
export function loadRoot(call: Call, reader: Reader, state = beginLoad(call, reader)): unknown {
  const value = loadRootValue(call.codec, reader, state);
  reader.finish();
  return value;
}

/** Loads a root value, and knows the commonest mistake in naming its type. */
export function loadRootValue({ load, plan }: Codec, reader: Reader, state: LoadState): unknown {
  const start = reader.mark();
  try {
    return load(reader, state);
  } catch (error) {
    if (!(error instanceof SerializationError && error.code === 'type-mismatch' && plan?.model))
      throw error;
    reader.seek(start);
    throw hinted(
      error,
      reader.peek() === 'array' ? `To load a list, give the type as [${plan.name}].` : undefined,
    );
  }
}

/** Opens the input of a call, and gives any refusal its place there. */
export function withReader<T>(
  call: Call,
  input: unknown,
  read: (call: Call, reader: Reader) => T,
): T {
  const { archive, settings } = call.compiler;
  let reader: Reader | undefined;
  try {
    reader = archive.createReader(input as never, settings, rootOf(call));
    return read(call, reader);
  } catch (error) {
    throw seal(error, reader?.locate(reader.mark()));
  }
}
