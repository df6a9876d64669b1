import { cached } from '../base/objects';
import { seal } from '../base/unwind';
import { CloneArchive } from '../archive/clone/clone-archive';
import type { Codec } from '../contract/codec';
import type { Feature } from '../contract/feature';
import { loadRoot, saveRoot } from '../kernel/documents';

/** The method `clone`. */
export const clone: Feature = {
  name: 'clone',
  cloneArchive: /* @__PURE__ */ new CloneArchive(),
  clone(call, value) {
    const { archive, settings } = call.compiler;
    try {
      const writer = archive.createWriter(settings);
      saveRoot(call, writer, value);
      return loadRoot(call, archive.createReader(writer.finish() as never, settings));
    } catch (error) {
      throw seal(error);
    }
  },
  rememberingChoices(byValue, codecOf) {
    const codecs: Codec[] = [];
    const numbers = new Map<Codec, number>();
    return {
      ...byValue,
      save(writer, value, state) {
        const codec = codecOf(value);
        writer.beginArray(2);
        writer.writeNumber(
          numbers.get(codec) ?? cached(numbers, codec, () => codecs.push(codec) - 1),
        );
        codec.save(writer, value, state);
        writer.endArray();
      },
      load(reader, state) {
        const pair = reader.beginArray();
        reader.hasItem(pair, 0);
        const codec = codecs[reader.readNumber()];
        reader.hasItem(pair, 1);
        const value = codec.load(reader, state);
        reader.hasItem(pair, 2);
        return value;
      },
    };
  },
};
