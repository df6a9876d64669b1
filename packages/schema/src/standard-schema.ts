import {
  type CallOptions,
  describeType,
  type ErrorCode,
  type Infer,
  type PathSegment,
  PlainArchive,
  type Serializer,
  t,
  type Type,
} from '@satsuma/core';
import { jsonFormOf } from './json-form';

/** A validator in the shape that version 1 of Standard Schema lays down. It never gives a promise. */
export interface StandardSchema<Output> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'satsuma';
    /** Loads plain data, or gives every issue. A mistake in the annotations throws. */
    readonly validate: (value: unknown) =>
      | { readonly value: Output; readonly issues?: undefined }
      | {
          readonly issues: readonly {
            /** The reason, without the place. */
            readonly message: string;
            readonly path: readonly PathSegment[];
            readonly code: ErrorCode;
          }[];
        };
    /** Never present. It only carries the static types. */
    readonly types?: { readonly input: unknown; readonly output: Output };
  };
}

/**
 * A Standard Schema that loads plain data as `type`, whatever archive the serializer has. It
 * follows the serializer's options and overrides, those that are added later too.
 */
export function standardSchema<const T extends Type>(
  serializer: Serializer<unknown, never>,
  type: T,
  options?: CallOptions,
): StandardSchema<Infer<T>> {
  const plain = followInPlain(serializer, options);
  return {
    '~standard': {
      version: 1,
      vendor: 'satsuma',
      validate(value) {
        const result = plain().tryLoad(type, value, options);
        if (result.ok) return { value: result.value };
        return {
          issues: result.issues.map(({ reason, segments, code }) => ({
            message: reason,
            path: segments,
            code,
          })),
        };
      },
    },
  };
}

/** `withArchive` copies the overrides as they are, so the copy is made again when they change. */
function followInPlain(
  serializer: Serializer<unknown, never>,
  options: CallOptions | undefined,
): () => Serializer {
  // Any type shows a change. The user's own may hold a forward reference that is not ready yet.
  const revision = (): object => describeType(serializer, t.any, options);
  let copiedAt = revision();
  const archive = new PlainArchive({ specialFloats: jsonFormOf(serializer.archive).specialFloats });
  let copy = serializer.withArchive(archive);
  return () => {
    const now = revision();
    if (now !== copiedAt) [copy, copiedAt] = [serializer.withArchive(archive), now];
    return copy;
  };
}
