import { basics } from '@satsuma/core/src/features/index';
import { type Edition, SerializerBase } from '@satsuma/core/src/kernel/serializer';
import { JsonArchive } from './json-archive';

/**
 * The serializer of `satsuma`, with only the features that its option `use` names.
 * @example
 * const serializer = new Serializer(new JsonArchive(), { use: [references], references: true });
 */
export class Serializer<Output = unknown, Input = Output> extends SerializerBase<Output, Input> {
  /** @internal */
  override edition(): Edition {
    return { features: [basics], guesses: 'error', Serializer };
  }
}

/**
 * A ready JSON serializer with no features.
 * @example
 * const todo = serializer.load(Todo, '{"title":"Buy satsumas"}');
 */
export const serializer = /* @__PURE__ */ new Serializer(/* @__PURE__ */ new JsonArchive());
