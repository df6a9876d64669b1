import { withArticle } from '../base/wording';
import type { Reader } from '../archive/reader';
import type { TypedArray, TypedArrayClass } from '../archive/typed-arrays';
import type { Writer } from '../archive/writer';
import type { Codec, Load } from '../contract/codec';
import type { Compiler } from '../contract/compiler';
import type { ClassKind } from '../contract/kind';
import type { Class } from '../contract/type';
import { arrayCodec } from './array';
import { bigIntCodec } from './bigint';
import { integerLoader } from './int';
import { checkBuiltIn, isBuiltIn } from './shared/built-in-check';
import { atCulprit } from './shared/number-runs';

/** An `ArrayBuffer` or a typed array. */
export type Binary = ArrayBuffer | TypedArray;

/** Whether this is `ArrayBuffer`, Node's `Buffer` or one of the platform's typed arrays. */
function isBinaryClass(Class: Class): boolean {
  return (
    (Class === ArrayBuffer || 'BYTES_PER_ELEMENT' in Class) &&
    (Class.name === 'Buffer'
      ? 'allocUnsafe' in Class
      : Class === Reflect.get(globalThis, Class.name))
  );
}

/** Writes the contents of one binary value, and nothing else of its buffer. */
export function writeBinary(writer: Writer, value: Binary): void {
  if (!ArrayBuffer.isView(value)) return writer.writeBytes(new Uint8Array(value));
  if (value[Symbol.toStringTag] === 'Uint8Array') return writer.writeBytes(value as Uint8Array);
  try {
    writer.writeTypedArray(value);
  } catch (error) {
    throw atCulprit(error, value);
  }
}

/** A value of a binary class over part of a buffer. An `ArrayBuffer` is always the whole. */
export function viewOn(
  Class: Class,
  buffer: ArrayBuffer,
  byteOffset: number,
  length: number,
): unknown {
  if (Class === ArrayBuffer) return buffer;
  if (Class.name !== 'Buffer')
    return new (Class as unknown as TypedArrayClass)(buffer, byteOffset, length);
  return (Class as unknown as { from(...view: unknown[]): unknown }).from(
    buffer,
    byteOffset,
    length,
  );
}

/** `ArrayBuffer`, `Buffer` and the typed arrays. */
export const binaryKind: ClassKind = (Class, compiler) =>
  isBinaryClass(Class) ? compiler.identity.view(binaryCodec(compiler, Class), Class) : undefined;

/** The codec of a binary class, which knows nothing of other views on its buffer. */
export function binaryCodec(compiler: Compiler, Class: Class): Codec {
  const isBytes = ['ArrayBuffer', 'Uint8Array', 'Buffer'].includes(Class.name);
  const element = isBytes ? undefined : elementCodec(compiler, Class as unknown as TypedArrayClass);
  const loadBytes = (reader: Reader): unknown => {
    const bytes = reader.readBytes();
    return Class === Uint8Array
      ? bytes
      : viewOn(Class, bytes.buffer as ArrayBuffer, 0, bytes.length);
  };
  return {
    expected: withArticle(Class.name),
    forms: () => [{ as: isBytes ? 'string' : 'array' }],
    parts() {},
    describe: (describer) =>
      element
        ? { kind: 'typed-array', name: Class.name, item: describer.type(element) }
        : { kind: 'bytes' },
    holds: (value) => isBuiltIn(value, Class),
    loadsAs: () => Class,
    save(writer, value) {
      checkBuiltIn(value, Class, true);
      writeBinary(writer, value as Binary);
    },
    load: element
      ? typedArrayLoader(compiler, Class as unknown as TypedArrayClass, element)
      : loadBytes,
  };
}

function typedArrayLoader(compiler: Compiler, Class: TypedArrayClass, element: Codec): Load {
  const elements = arrayCodec(compiler, element);
  return (reader, state) => {
    const native = reader.readTypedArray?.(Class);
    if (native) return native;
    // On save it takes no level of `maxDepth`, so it must not here either.
    state.room++;
    const values = elements.load(reader, state);
    state.room--;
    return new Class(values as number);
  };
}

/** Refuses a number that the typed array would wrap, clamp or round. */
function elementCodec(compiler: Compiler, Class: TypedArrayClass): Codec {
  const number = Class.name.startsWith('Big') ? bigIntCodec(compiler) : compiler.builtIn(Number)!;
  const isFloat = Class.name.startsWith('Float');
  if (Class.name === 'Float64Array') return number;
  const cell = new Class(1);
  const isInteger = !Class.name.startsWith('Big') && !isFloat;
  const load = isInteger ? integerLoader(compiler) : number.load;
  return {
    ...number,
    ...(isInteger && { describe: () => ({ kind: 'integer' }) }),
    load(reader, state) {
      const start = reader.mark();
      const value = (cell[0] = load(reader, state) as number);
      const stored = cell[0] as number;
      if (stored === value || (isFloat && isShortened(stored, value))) return value;
      throw reader.error(
        'invalid-value',
        `${value} does not fit ${withArticle(Class.name)}`,
        start,
      );
    },
  };
}

/** Other programs print a narrow float with just the digits that it needs, as in 0.1. */
function isShortened(stored: number, value: number): boolean {
  const digits = Math.abs(value).toExponential().split('e')[0].replace('.', '').length;
  return Object.is(Number(stored.toPrecision(digits)), value);
}
