import type { Codec } from '../codecs/codec';
import type { Compiler } from '../codecs/compiler';
import { describeValue, usageError } from '../errors/describe';
import { seal } from '../errors/unwind';
import { cached } from '../objects';
import type { Serializer } from '../serializer';
import type { CallOptions } from '../serializer-options';
import type { Type } from '../types/type';
import { Describer } from './describer';
import type { TypeDescription } from './descriptions';

const described = /* @__PURE__ */ new WeakMap<Compiler, WeakMap<Codec, TypeDescription>>();

/**
 * Says how a serializer saves and loads a type, for tools that make schemas, forms or docs.
 * The result is frozen and cached. After an override, a registration or a new annotation it is
 * another object, so `===` tells whether what was derived from it is still good.
 */
export function describeType(
  serializer: Serializer<unknown, never>,
  type: Type,
  options?: CallOptions,
): TypeDescription {
  if (typeof serializer?.compilerFor !== 'function')
    throw usageError(`Expected a Serializer, found ${describeValue(serializer)}.`);
  try {
    const compiler = serializer.compilerFor('document', options);
    const codec = compiler.root(type);
    const known = cached(described, compiler, () => new WeakMap<Codec, TypeDescription>());
    return cached(known, codec, () => new Describer(compiler).describe(codec));
  } catch (error) {
    throw seal(error);
  }
}
