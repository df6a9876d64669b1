import { seal } from '../../base/unwind';
import { describeValue, usageError } from '../../base/wording';
import type { TypeDescription } from '../../archive/descriptions';
import type { CallOptions } from '../../contract/options';
import type { Type } from '../../contract/type';
import type { SerializerBase } from '../../kernel/serializer';
import { describe } from './descriptions';

/**
 * Says how a serializer saves and loads a type, for tools that make schemas, forms or docs.
 * The result is frozen and cached. After an override, a registration or a new annotation it is
 * another object, so `===` tells whether what was derived from it is still good.
 */
export function describeType(
  serializer: SerializerBase<unknown, never>,
  type: Type,
  options?: CallOptions,
): TypeDescription {
  if (typeof serializer?.prepare !== 'function')
    throw usageError(`Expected a Serializer, found ${describeValue(serializer)}.`);
  const { compiler, codec } = serializer.prepare('document', [type], options);
  try {
    return describe(compiler, codec);
  } catch (error) {
    throw seal(error);
  }
}
