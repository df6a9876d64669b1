import { attempt, builtInName, isObject, once } from '../../base/objects';
import type { ValueKind } from '../../archive/basic-reader';
import type { Codec } from '../../contract/codec';
import type { Compiler } from '../../contract/compiler';
import type { Class } from '../../contract/type';
import { registry } from '../../annotations/registry';
import { NO_ARGUMENTS } from '../../kernel/compiler';
import { any, anyCodec, type Extras } from '../../kinds/any';
import { mapCodec } from '../../kinds/map';
import { setCodec } from '../../kinds/set';
import { FitChecker, takesAnything } from '../../kinds/shared/fit';
import { withoutIssues } from '../../kinds/shared/single-values';

/** By what a reader calls them, the values that only some formats can tell from strings and arrays. */
const CLASS_NAMES: Partial<Record<ValueKind, string>> = {
  date: 'Date',
  regexp: 'RegExp',
  url: 'URL',
  bytes: 'Uint8Array',
  set: 'Set',
  map: 'Map',
};

/** The codec of the values of a `rest` member, which may declare their type. */
export function restValueCodec(compiler: Compiler, declared?: Codec): Codec {
  const untyped = compiler.once([restValueCodec], () =>
    anyCodec(compiler, formatValues(compiler, (registry.fromDocuments ??= new WeakSet()))),
  );
  const isAny = !declared || declared === compiler.codecFor(any, NO_ARGUMENTS);
  return isAny ? untyped : typedValues(compiler, declared);
}

/**
 * Lets a date, a set and the like that a format such as CBOR held be written back.
 * @param fromDocuments Those that were loaded. One that the program made might load as another type.
 */
function formatValues(compiler: Compiler, fromDocuments: WeakSet<object>): Extras {
  return (self) => {
    const collections: Record<string, Codec> = {
      Set: setCodec(compiler, self),
      Map: mapCodec(compiler, self, self),
    };
    const codecFor = (name: string): Codec =>
      collections[name] ?? compiler.builtIn(Reflect.get(globalThis, name) as Class)!;
    return {
      holds: (value) => typeof value === 'number' || fromDocuments.has(value as object),
      save: (writer, value, state) =>
        typeof value === 'number'
          ? writer.writeUntypedNumber(value)
          : codecFor(builtInName(value)).save(writer, value, state),
      load(reader, state, shared) {
        const name = CLASS_NAMES[reader.peek()];
        const value = name ? codecFor(name).load(reader, state, shared) : reader.readTypedArray?.();
        if (!value) throw reader.mismatch('a value that rest can keep');
        fromDocuments.add(value);
        return value;
      },
    };
  };
}

/**
 * A value of the declared type that is JSON-like data is written as it is, as stored documents have
 * it: an enum's value, say, and not its name. Any other is written as its type writes it.
 */
function typedValues(compiler: Compiler, declared: Codec): Codec {
  const asIs = compiler.codecFor(any, NO_ARGUMENTS);
  const fits = (codec: Codec, value: unknown): boolean =>
    // Reading a shared container twice would give two containers.
    !(compiler.settings.references && isObject(value)) &&
    new FitChecker((part) => !takesAnything(part)).fits(codec, value);
  const isAlwaysInstance = once(() => declared.forms().every(({ plan }) => plan?.model));
  return {
    ...declared,
    save: (writer, value, state) =>
      (fits(asIs, value) && fits(declared, value) ? asIs : declared).save(writer, value, state),
    load(reader, state) {
      if (isAlwaysInstance() || (state.graph && /^(array|object|reference)$/.test(reader.peek())))
        return declared.load(reader, state);
      const start = reader.mark();
      const value = attempt(() => withoutIssues(state, () => asIs.load(reader, state)));
      if (value !== undefined && fits(declared, value)) return value;
      reader.seek(start);
      return declared.load(reader, state);
    },
  };
}
