import { PlainArchive, Serializer, type SerializerOptions } from '@satsuma/core';

/** A serializer of plain values, with the defaults of this package. */
export function plainSerializer(options?: SerializerOptions): Serializer<unknown, unknown> {
  return new Serializer(new PlainArchive(), {
    ...options,
    guesses: options?.guesses ?? 'error',
    structural: options?.structural ?? true,
  });
}
