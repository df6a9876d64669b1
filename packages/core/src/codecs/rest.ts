import type { ValueKind } from '../archive/reader';
import { builtInName } from '../base/objects';
import type { Class } from '../types/type';
import type { Codec } from './codec';
import type { Compiler } from './compiler';
import { mapCodec } from './dictionaries';
import { setCodec } from './sequences';
import { anyCodec } from './untyped';

/** Only what came out of a document may go back in: anything else would load as another type. */
const carried = new WeakSet<object>();

/** The values of a `rest` member: `t.any`, and whatever else a format such as CBOR held there. */
export function restValueCodec(compiler: Compiler): Codec {
  return anyCodec(compiler, (self) => {
    const collections: Record<string, Codec> = {
      Set: compiler.shared(setCodec(compiler, self)),
      Map: compiler.shared(mapCodec(compiler, self, self)),
    };
    const codecFor = (name: string): Codec =>
      collections[name] ?? compiler.builtIn(Reflect.get(globalThis, name) as Class)!;
    const classes: Partial<Record<ValueKind, string>> = {
      date: 'Date',
      regexp: 'RegExp',
      url: 'URL',
      bytes: 'Uint8Array',
      set: 'Set',
      map: 'Map',
    };
    return {
      holds: (value) => typeof value === 'number' || carried.has(value as object),
      save(writer, value, state) {
        if (typeof value === 'number') writer.writeUntypedNumber(value);
        else codecFor(builtInName(value)).save(writer, value, state);
      },
      load(reader, state) {
        const name = classes[reader.peek()];
        const value = name ? codecFor(name).load(reader, state) : reader.readTypedArray?.();
        if (!value) throw reader.mismatch('a value that rest can keep');
        if (value instanceof Object) carried.add(value);
        return value;
      },
    };
  });
}
