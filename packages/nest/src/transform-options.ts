import { type CallOptions, SerializationError, type Type } from '@satsuma/core';

/** What Nest passes on from `@SerializeOptions` and from a pipe's `transformOptions`. */
export interface TransformOptions extends CallOptions {
  readonly type?: Type;
  /** The type that `@Returns` names. */
  readonly returns?: Type;
  readonly enableImplicitConversion?: boolean;
  readonly strategy?: string;
  readonly excludeExtraneousValues?: boolean;
  readonly excludePrefixes?: readonly string[];
  readonly version?: number;
}

const MARKED_ONLY = "Give the classes @Serialize({ fields: 'marked' })";

/** The call's options. One that hides members is refused, since ignoring it would expose them. */
export function callOptionsOf(options: TransformOptions = {}): CallOptions {
  if (options.strategy === 'excludeAll') refuse('strategy', MARKED_ONLY);
  if (options.excludeExtraneousValues) refuse('excludeExtraneousValues', MARKED_ONLY);
  if (options.excludePrefixes?.length)
    refuse('excludePrefixes', 'Mark those members @DontSerialize');
  if (options.version !== undefined) refuse('version', 'Use one group for each version');
  return { groups: options.groups, locals: options.locals };
}

function refuse(option: string, fix: string): never {
  throw new SerializationError(
    'usage',
    `The option ${option} belongs to class-transformer, and would hide nothing here.`,
    {
      hint: `${fix}, and then remove the option.`,
    },
  );
}
