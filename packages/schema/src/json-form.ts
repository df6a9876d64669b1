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

/** Whether an archive reads forms. Their values are all text, so they are no JSON form of a type. */
export function isFormArchive(archive: Archive<unknown, never>): boolean {
  return 'mediaType' in archive && archive.mediaType === 'application/x-www-form-urlencoded';
}
