import type { Archive } from '@satsuma/core';
import { basics } from '@satsuma/core/src/features/index';
import { type Edition, SerializerBase } from '@satsuma/core/src/kernel/serializer';
import { JsonArchive } from './json-archive';

/**
 * The serializer of `satsuma`, with only the features that its option `use` names.
 * @example
 * const serializer = new Serializer(new JsonArchive(), { use: [references], references: true });
 */
export class Serializer<Output = unknown, Input = Output> extends SerializerBase<Output, Input> {
  /** A serializer with the same options, and the overrides set so far, in another format. */
  withArchive<NewOutput, NewInput>(
    archive: Archive<NewOutput, NewInput>,
  ): Serializer<NewOutput, NewInput> {
    return this.withOverrides(new Serializer(archive, this.options));
  }

  /** @internal */
  override edition(): Edition {
    return { features: [basics], guesses: 'error' };
  }
}

/**
 * A ready JSON serializer with no features.
 * @example
 * const todo = serializer.load(Todo, '{"title":"Buy satsumas"}');
 */
export const serializer = /* @__PURE__ */ new Serializer(/* @__PURE__ */ new JsonArchive());
