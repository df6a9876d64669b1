import {
  type CallOptions,
  describeType,
  type ErrorCode,
  type Infer,
  type PathSegment,
  PlainArchive,
  SerializationError,
  type Serializer,
  t,
  type Type,
} from '@satsuma/core';
import { isFormArchive, jsonFormOf } from './json-form';
import { jsonSchema } from './json-schema/json-schema';
import { SCHEMA_RULES, type SchemaOptions, type SchemaTarget, splitOptions } from './options';

/** A validator in the shape that version 1 of Standard Schema lays down. It never gives a promise. */
export interface StandardSchema<Output> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'satsuma';
    /** Gives the loaded or saved value, or the issues. A mistake in the annotations throws. */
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

/** A Standard Schema that is a Standard JSON Schema too, so that tools can document it. */
export interface StandardJsonSchema<Input, Output> {
  readonly '~standard': Omit<StandardSchema<Output>['~standard'], 'types'> & {
    /** The JSON Schemas of what `validate` takes and gives. An instance stands for its saved form. */
    readonly jsonSchema: Record<
      'input' | 'output',
      (options: { readonly target: string }) => Record<string, unknown>
    >;
    /** Never present. It only carries the static types. */
    readonly types?: { readonly input: Input; readonly output: Output };
  };
}

type Result = ReturnType<StandardSchema<unknown>['~standard']['validate']>;

/**
 * A Standard Schema that loads plain data as `type` or, if the serializer has a `FormArchive`, a
 * form. With `direction: 'save'` it saves a `type` as plain data instead, as a response needs. It
 * follows the serializer's options and overrides, those that are added later too.
 *
 * @example
 * const request = standardSchema(serializer, NewUser);
 * const response = standardSchema(serializer, User, { direction: 'save' });
 * procedure.input(request).output(response).mutation(({ input }) => users.add(input));
 */
export function standardSchema<const T extends Type>(
  serializer: Serializer<unknown, never>,
  type: T,
  options: SchemaOptions & { readonly direction: 'save' },
): StandardJsonSchema<Infer<T>, unknown>;
export function standardSchema<const T extends Type>(
  serializer: Serializer<unknown, never>,
  type: T,
  options?: CallOptions & { readonly direction?: 'load' },
): StandardJsonSchema<unknown, Infer<T>>;
export function standardSchema(
  serializer: Serializer<unknown, never>,
  type: Type,
  options?: SchemaOptions,
): StandardJsonSchema<unknown, unknown>;
export function standardSchema(
  serializer: Serializer<unknown, never>,
  type: Type,
  options?: SchemaOptions,
): StandardJsonSchema<unknown, unknown> {
  const { direction = 'load', call } = splitOptions(options, SCHEMA_RULES);
  const plain = followInPlain(serializer, call);
  const reading = isFormArchive(serializer.archive) ? () => serializer as Serializer : plain;
  const converter =
    (side: SchemaOptions['direction']) =>
    (wanted?: { readonly target: string }): Record<string, unknown> =>
      jsonSchema(plain(), type, {
        ...call,
        direction: side,
        target: wanted?.target as SchemaTarget,
      });

  function load(data: unknown): Result {
    const result = reading().tryLoad(type, data, call);
    return result.ok ? { value: result.value } : refused(result.issues);
  }

  function save(value: unknown): Result {
    try {
      return { value: plain().save(value, type, call ?? {}) };
    } catch (error) {
      const isAboutValue =
        error instanceof SerializationError && !['annotation', 'usage'].includes(error.code);
      if (isAboutValue) return refused([error]);
      throw error;
    }
  }

  return {
    '~standard': {
      version: 1,
      vendor: 'satsuma',
      validate: direction === 'save' ? save : load,
      jsonSchema: { input: converter(direction), output: converter('save') },
    },
  };
}

/** Frameworks send issues to the client, so they have the `reason` and never the `hint`. */
function refused(errors: readonly SerializationError[]): Result {
  return {
    issues: errors.map(({ reason, segments, code }) => ({ message: reason, path: segments, code })),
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
