import { SerializationError } from '../base/error';
import { builtInName, cached, isPlainObject } from '../base/objects';
import { describeValue, usageError } from '../base/wording';
import type { Reader } from '../archive/reader';
import type { Writer } from '../archive/writer';
import type { Codec } from '../contract/codec';
import type { Compiler } from '../contract/compiler';
import type { Class } from '../contract/type';
import { defineKind } from '../annotations/kinds';
import { classOfValue } from '../annotations/types';
import { modelOf } from '../model/class-model';
import { modeOf, nearestDecorated } from '../model/lineage';
import { arrayCodec } from './array';
import { numberCodec } from './number';
import { anyForms } from './shared/scalar';

/** The codec for `save` with no type, and the way in which it picks another for each value. */
export interface ByValue {
  readonly codec: Codec;
  codecOf(value: unknown): Codec;
}

const made = new WeakMap<Compiler, ByValue>();

/** Stands for the type argument of a generic class that is saved with no type. */
const BY_VALUE = /* @__PURE__ */ defineKind({
  name: 'by-value',
  dependsOn: 'parts',
  build: (_, __, compiler) => byValue(compiler).codec,
})();

/** For `save` with no type: each value picks its own codec. */
export function byValue(compiler: Compiler): ByValue {
  return made.get(compiler) ?? cached(made, compiler, () => build(compiler));
}

function build(compiler: Compiler): ByValue {
  const plain: Codec = {
    expected: 'any value',
    holds: () => true,
    forms: anyForms,
    parts() {},
    describe: () => ({ kind: 'any' }),
    save(writer, value, state) {
      const codec = codecOf(value);
      // The reader may well use t.any, to which a long run of digits is a bigint.
      if (codec === numberCodec && Number.isFinite(value))
        return writer.writeUntypedNumber(value as number);
      return codec.save(writer, value, state);
    },
    load() {
      throw usageError('A value that was saved with no type needs one to be loaded.');
    },
  };
  const codec =
    compiler.purpose === 'clone' ? compiler.seams.rememberingChoices!(plain, codecOf) : plain;
  const scope = { args: [codec], types: [BY_VALUE] };
  const nulls = {
    ...plain,
    save: (writer: Writer) => writer.writeNull(),
    load: (reader: Reader) => (reader.readNull(), null),
  };
  const arrays = arrayCodec(compiler, codec);
  let objects: Codec | undefined;
  const byPrototype = new WeakMap<object, Codec | null>();

  function forClass(Class: Class | undefined): Codec | null {
    if (!Class || !compiler.canSave(Class)) return null;
    const Decorated = nearestDecorated(Class);
    // A run-time subclass, as an ORM makes, adds nothing where only marked members are saved.
    const isAsBase = Decorated && !compiler.handlerFor(Class) && modeOf(Class) === 'marked';
    return compiler.classCodec(isAsBase ? Decorated : Class, scope);
  }

  function codecOf(value: unknown): Codec {
    if (value === null) return nulls;
    if (value === undefined || typeof value === 'function' || typeof value === 'symbol')
      throw new SerializationError(
        'type-mismatch',
        `With no type given, ${describeValue(value)} cannot be saved`,
      );
    if (isPlainObject(value)) return (objects ??= forBuiltIn(value));
    const prototype = Object.getPrototypeOf(value);
    const own =
      byPrototype.get(prototype) ??
      cached(byPrototype, prototype, () => compiler.linked(() => forClass(classOfValue(value))));
    if (own) return own;
    return Array.isArray(value) ? arrays : forBuiltIn(value);
  }

  function forBuiltIn(value: unknown): Codec {
    if (
      isPlainObject(value) ||
      /^(Set|Map|Date|RegExp|URL|ArrayBuffer|Uint8Array)$/.test(builtInName(value))
    )
      compiler.need('builtIns', `With no type given, ${describeValue(value)}`);
    const builtIn = compiler.seams.forBuiltInValue?.(value, codec, compiler);
    if (builtIn) return builtIn;
    // It has no model, and asking for one says why.
    throw modelOf(classOfValue(value) ?? Object);
  }

  return { codec, codecOf };
}
