import { CborArchive } from '@satsuma/cbor';
import {
  checkOptions,
  type Descriptor,
  type HandlerContext,
  type Infer,
  SerializationError,
  type Serializer,
  t,
  type Type,
} from '@satsuma/core';
import { constants } from 'node:buffer';
import { deflateSync, inflateSync } from 'node:zlib';
import { corrupt } from './errors';
import { checkLevel, type GzipOptions } from './filters/gzip';
import { checkTextFits, MAX_DECOMPRESSED_SIZE, tooLarge } from './limits';

/** The options of `compressed`. */
export interface CompressedOptions extends GzipOptions {
  /** The most bytes that the member may have before compression, on save and on load. */
  readonly maxDecompressedSize?: number;
}

/** What `inflateSync` gives with `info`. */
interface Inflated {
  readonly buffer: Buffer;
  readonly engine: { readonly bytesWritten: number };
}

const cbor = /* @__PURE__ */ new CborArchive();

/** By a context's `resolve`, which lasts from call to call, until the serializer's overrides change. */
const innerSerializers = new WeakMap<object, Serializer<Uint8Array, Uint8Array>>();

/**
 * A type that stores one member as a deflated CBOR document of its own. References do not cross it.
 * @example
 * const text = serializer.save(samples, compressed([Number]));
 */
export function compressed<const T extends Type>(
  type: T,
  options?: CompressedOptions,
): Descriptor<Infer<T>> {
  checkOptions(options, { level: 'any', maxDecompressedSize: 'count' });
  const level = checkLevel(options?.level);
  const limit = options?.maxDecompressedSize ?? MAX_DECOMPRESSED_SIZE;
  const checkSize = (document: Uint8Array): void => {
    if (document.length > limit) throw tooLarge(limit);
    if (options?.maxDecompressedSize === undefined) checkTextFits(document);
  };
  // A serializer caches the codec of a function, and not that of an array.
  const root: Type = Array.isArray(type) ? () => type : type;
  const beingSaved = new Set<unknown>();
  return t.custom<Infer<T>>({
    write(writer, value, context) {
      if (beingSaved.has(value)) throw cycleError();
      beingSaved.add(value);
      try {
        const { groups, locals } = context;
        const document = inner(context).save(value, context.resolve!(root), { groups, locals });
        checkSize(document);
        writer.write(new Uint8Array(deflateSync(document, { level })), Uint8Array);
      } finally {
        beingSaved.delete(value);
      }
    },
    read(reader, context) {
      const document = inflate(reader.read(Uint8Array), limit);
      checkSize(document);
      try {
        const { groups, locals } = context;
        return inner(context).load(context.resolve!(root), document, {
          groups,
          locals,
        }) as Infer<T>;
      } catch (error) {
        // The path goes on inside the member, but an offset there means nothing outside.
        const { code, reason, segments, cause, hint } = error as SerializationError;
        throw new SerializationError(code, reason, { segments, cause, hint });
      }
    },
  });
}

function inner(context: HandlerContext): Serializer<Uint8Array, Uint8Array> {
  const { serializer } = context;
  if (serializer.archive === cbor) return serializer as Serializer<Uint8Array, Uint8Array>;
  const key = context.resolve!;
  if (!innerSerializers.has(key)) innerSerializers.set(key, serializer.withArchive(cbor));
  return innerSerializers.get(key)!;
}

function inflate(bytes: Uint8Array, limit: number): Uint8Array {
  let result: Inflated;
  try {
    const maxOutputLength = Math.min(limit, constants.MAX_LENGTH);
    result = inflateSync(bytes, { maxOutputLength, info: true }) as unknown as Inflated;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge(limit);
    if (!code?.startsWith('Z_')) throw error;
    throw corrupt(`The compressed member is damaged, or was not compressed (${message})`, error);
  }
  if (result.engine.bytesWritten < bytes.length)
    throw corrupt('The compressed member is damaged: more data follows its end');
  return result.buffer;
}

function cycleError(): Error {
  return new SerializationError(
    'cycle',
    'This compressed member leads back to itself, and references do not cross compressed()',
    { hint: 'Leave the link out with @DontSerialize.' },
  );
}
