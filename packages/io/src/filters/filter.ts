import { asBytes, SerializationError } from '@satsuma/core';
import { Duplex } from 'node:stream';
import { finished, pipeline } from 'node:stream/promises';
import { usageError } from '../errors';

/** Turns chunks of bytes into other chunks. An async generator function is one. */
export type ByteTransform = (chunks: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array>;

/** A Node `Transform`, a web `TransformStream` or a `ByteTransform`. */
export type Transform =
  | ByteTransform
  | { pipe: unknown; write: unknown }
  | { readonly readable: object; readonly writable: object };

/** A pair of transforms, of which `load` undoes `save`. Each call makes a new one, for one stream. */
export interface Filter<Kind extends Transform = Transform> {
  save(): Kind;
  load(): Kind;
}

/** @internal */
export type Bytes = AsyncIterable<Uint8Array>;

/** @internal Checks the option `filters`, and joins them into one transform. */
export function chain(filters: readonly Filter[] = [], direction: keyof Filter): ByteTransform {
  if (!Array.isArray(filters) || !filters.every(isFilter)) {
    throw usageError(
      'The option filters must be an array of filters, such as [gzip()]. One of your own is { save, load }: two functions that each make a transform.',
    );
  }
  const ordered = direction === 'save' ? filters : [...filters].reverse();
  return (source) =>
    ordered.reduce((chunks: Bytes, filter) => apply(() => filter[direction](), chunks), source);
}

function isFilter(filter: Partial<Filter> | undefined): boolean {
  return typeof filter?.save === 'function' && typeof filter.load === 'function';
}

/** Runs one filter. An error that only passes through it stays as it is. */
async function* apply(create: () => Transform, source: Bytes): Bytes {
  const upstream: unknown[] = [];
  async function* watched(): Bytes {
    try {
      for await (const chunk of source) yield chunk;
    } catch (error) {
      upstream.push(error);
      throw error;
    }
  }
  try {
    const transform = create();
    const output =
      typeof transform === 'function'
        ? transform(watched())
        : through(asDuplex(transform), watched());
    for await (const chunk of output) {
      const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : asBytes(chunk);
      if (!bytes) throw usageError('A filter must give chunks of bytes.');
      yield bytes;
    }
  } catch (cause) {
    if (upstream.length === 0 && cause instanceof SerializationError) throw cause;
    if (upstream.length === 0)
      throw new SerializationError('user-code', 'A filter failed', {
        cause,
        hint: "See this error's cause.",
      });
  }
  // Also if the filter swallowed it, or half a file would pass for a whole one.
  if (upstream.length > 0) throw upstream[0];
}

function asDuplex(transform: Exclude<Transform, ByteTransform>): Duplex {
  const { pipe, readable } = Object(transform);
  if (pipe) return transform as Duplex;
  if (readable?.getReader) return Duplex.fromWeb(transform as Parameters<typeof Duplex.fromWeb>[0]);
  throw usageError(
    "A filter's save and load must each return a Node Transform, a web TransformStream or an async generator function.",
  );
}

/** @internal Sends a source through a Node stream. */
export async function* through(stream: Duplex, source: Bytes): Bytes {
  try {
    yield* outputUntil(Promise.all([pipeline(source, stream), finished(stream)]), stream);
  } finally {
    stream.destroy();
  }
}

/** @internal Unlike a stream's own iterator, this gives all that came before an error. */
export async function* outputUntil(outcome: Promise<unknown>, stream: Duplex): Bytes {
  let wake = (): void => {};
  let isSettled = false;
  const onReadable = (): void => wake();
  const settle = (): void => {
    isSettled = true;
    wake();
  };
  outcome.then(settle, settle);
  stream.on('readable', onReadable);
  for (;;) {
    const chunk = stream.read();
    if (chunk !== null) yield chunk;
    else if (isSettled) break;
    else await new Promise<void>((resolve) => (wake = resolve));
  }
  stream.off('readable', onReadable);
  await outcome;
}
