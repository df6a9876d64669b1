import type { Type as Constructor } from '@nestjs/common';
import { copyAnnotations, SerializationError } from '@satsuma/core';
import { modeOf } from '@satsuma/core/src/model/lineage';
import { peer } from './peers';

/** Swagger's helpers copy `@ApiProperty` as well as the validators, so they come first. */
const helpers = (user: string): ReturnType<typeof peer<'@nestjs/mapped-types'>> =>
  peer(user, '@nestjs/swagger', '@nestjs/mapped-types');

/**
 * Nest's `PartialType`, with Satsuma's marks too: a class whose members are all optional.
 * As in Nest, a member with an initial value has that value when its key is absent.
 *
 * @example
 * class UpdateUser extends PartialType(NewUser) {}
 */
export function PartialType<Instance>(
  Source: Constructor<Instance>,
  options?: { skipNullProperties?: boolean },
): Constructor<Partial<Instance>> {
  const Target = helpers('PartialType').PartialType(Source, options);
  copyAnnotations(Target, Source, { partial: true });
  return Target;
}

/** Nest's `PickType`, with Satsuma's marks too: a class with only the named members. */
export function PickType<Instance, Name extends keyof Instance>(
  Source: Constructor<Instance>,
  names: readonly Name[],
): Constructor<Pick<Instance, Name>> {
  const Target = helpers('PickType').PickType(Source, names);
  copyAnnotations(Target, Source, { pick: names.map(String) });
  return Target;
}

/** Nest's `OmitType`, with Satsuma's marks too: a class without the named members. */
export function OmitType<Instance, Name extends keyof Instance>(
  Source: Constructor<Instance>,
  names: readonly Name[],
): Constructor<Omit<Instance, Name>> {
  const Target = helpers('OmitType').OmitType(Source, names);
  copyAnnotations(Target, Source, { omit: names.map(String) });
  return Target;
}

/** Nest's `IntersectionType`, with Satsuma's marks too: a class with the members of all of these. */
export function IntersectionType<Sources extends Constructor<unknown>[]>(
  ...sources: Sources
): Constructor<AllOf<Sources>> {
  const Target = helpers('IntersectionType').IntersectionType(...sources);
  const unmarked = sources.filter((Source) => !modeOf(Source)).map(({ name }) => name);
  if (unmarked.length === sources.length) return Target as Constructor<AllOf<Sources>>;
  if (unmarked.length > 0) {
    throw new SerializationError(
      'annotation',
      `IntersectionType would lose the members of ${unmarked.join(', ')}.`,
      {
        hint: 'Add @Serialize() to each of its classes.',
      },
    );
  }
  for (const Source of sources) copyAnnotations(Target, Source);
  return Target as Constructor<AllOf<Sources>>;
}

/** An instance of each of the classes at once. */
type AllOf<Sources> = Sources extends [Constructor<infer First>, ...infer Others]
  ? First & AllOf<Others>
  : unknown;
