import type { Archive } from './archive/archive';
import * as features from './features/index';
import * as types from './kinds/index';
import { type Edition, SerializerBase } from './kernel/serializer';

/**
 * Saves and loads values in the format of one archive. Make it once and keep it: it caches its codecs.
 * @example
 * const serializer = new Serializer(new JsonArchive(), { naming: 'snake_case' });
 * const user = serializer.load(User, serializer.save(new User()));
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
    return { features: Object.values(features), guesses: 'warn', types };
  }
}
