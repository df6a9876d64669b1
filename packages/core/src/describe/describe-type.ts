import type { Codec } from '../codecs/codec';
import type { Compiler } from '../codecs/compiler';
import { describeValue, usageError } from '../base/wording';
import { seal } from '../base/unwind';
import { cached } from '../base/objects';
import type { Serializer } from '../serializer';
import type { CallOptions } from '../serializer-options';
import type { Type } from '../types/type';
import { Describer } from './describer';
import type { RootDescription, TypeDescription } from '../archive/descriptions';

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
    return descriptionOf(compiler, compiler.root(type));
  } catch (error) {
    throw seal(error);
  }
}

function descriptionOf(compiler: Compiler, codec: Codec): TypeDescription {
  const known = cached(described, compiler, () => new WeakMap<Codec, TypeDescription>());
  return cached(known, codec, () => new Describer(compiler).describe(codec));
}

/** @internal What an archive may ask about a root value. */
export function rootOf(compiler: Compiler, codec: Codec, value?: unknown): RootDescription {
  const isTyped = codec !== compiler.byValue;
  return {
    isTyped,
    describe() {
      const own = isTyped ? codec : compiler.forInstancesOf((value as object)?.constructor);
      return own ? descriptionOf(compiler, own) : undefined;
    },
  };
}
