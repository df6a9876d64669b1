import { type Archive, PlainArchive, Serializer } from '@satsuma/core';

/** The options of an archive that change what its JSON form is. */
export interface JsonForm {
  readonly specialFloats: boolean;
  readonly bareBigInts: boolean;
}

/** Those of a `JsonArchive` or a `PlainArchive`. Any other archive gets JSON's defaults. */
export function jsonFormOf(archive: Archive<unknown, never>): JsonForm {
  if (archive instanceof PlainArchive)
    return { specialFloats: new Serializer(archive).tryLoad(Number, 'NaN').ok, bareBigInts: false };
  const { options } = archive as { options?: { specialFloats?: unknown; bigints?: unknown } };
  return {
    specialFloats: options?.specialFloats === true,
    bareBigInts: options?.bigints === 'number',
  };
}
