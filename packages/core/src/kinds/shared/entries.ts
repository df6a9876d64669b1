import { type Dictionary, isPlainObject, symbolKeys } from '../../base/objects';
import { within } from '../../base/unwind';
import { invalidValue, mismatch, repeatedReason } from '../../base/wording';
import type { Reader } from '../../archive/reader';
import type { Codec, Load } from '../../contract/codec';
import type { Compiler } from '../../contract/compiler';
import type { LoadState } from '../../contract/state';
import { FAILED } from '../../kernel/state';

/** Refuses anything but a plain object whose keys are all strings. */
export function checkPlainObject(value: unknown): asserts value is Dictionary {
  if (!isPlainObject(value)) throw mismatch('a plain object', value);
  if (symbolKeys(value).length > 0)
    throw invalidValue('A property named by a symbol cannot be saved');
}

/** How a container with text keys is filled. */
export interface Filling<Container> {
  create(): Container;
  /** Gives `FAILED` for a key that it has refused. */
  keyOf(text: string, reader: Reader, state: LoadState): unknown;
  has(container: Container, key: unknown): boolean;
  set(container: Container, key: unknown, value: unknown): void;
}

/** Loads an object with any keys into a container. */
export function entryLoader<Container>(
  compiler: Compiler,
  item: Codec,
  { create, keyOf, has, set }: Filling<Container>,
): Load {
  const load = compiler.part(item.load);
  const { unescapeKey } = compiler.identity;
  return (reader, state, shared) => {
    const container = create();
    if (shared) shared.value = container;
    const entered = state.enter(reader);
    const object = reader.beginObject();
    for (let index = 0, written; (written = reader.nextKey(object, index)) !== undefined; index++) {
      const text = unescapeKey(written);
      if (text === undefined || (reader.peek() === 'undefined' && !item.whenPresent)) {
        reader.skip(state.room);
        continue;
      }
      const key = keyOf(text, reader, state);
      if (key !== FAILED && has(container, key))
        state.refuse(reader.error('repeated-key', repeatedReason(text)), text);
      try {
        set(container, key, load(reader, state, undefined, text));
      } catch (error) {
        throw within(error, text);
      }
    }
    state.leave(entered);
    return container;
  };
}
