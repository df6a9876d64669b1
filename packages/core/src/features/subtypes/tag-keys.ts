import { coerceText } from '../../archive/coerce';
import type { Reader } from '../../archive/reader';
import type { Tag } from '../../contract/annotations';
import type { Compiler } from '../../contract/compiler';

/** The tag among `tags` that a key spells, or else the key itself. */
export function tagOfKey(key: string, tags: ReadonlyMap<Tag, unknown>): Tag {
  const spelled = tags.has(key) ? key : coerceText(key);
  return spelled !== undefined && String(spelled) === key && tags.has(spelled) ? spelled : key;
}

/** Opens the object that is next. The result steps to each of the user's keys in turn. */
export function keysIn(reader: Reader, { identity }: Compiler): () => string | undefined {
  const object = reader.beginObject();
  let index = 0;
  return () => {
    for (let written; (written = reader.nextKey(object, index++)) !== undefined; reader.skip(0)) {
      const key = identity.unescapeKey(written);
      if (key !== undefined && reader.peek() !== 'undefined') return key;
    }
    return undefined;
  };
}
