import { annotationError, nameOf } from '../base/wording';
import { isObject } from '../base/objects';
import { optionProblems, type OptionRule } from '../base/options';
import type { TypeNode } from '../types/node';
import { classOf, notAType } from '../types/resolve';
import { dateCodec } from './built-ins';
import { enumCodec, literalCodec } from './choices';
import type { Codec } from './codec';
import type { Compiler, Scope } from './compiler';
import { mapCodec, recordCodec } from './dictionaries';
import { formattedCodec } from './formatted';
import { nullableCodec, optionalCodec, refinedCodec } from './modifiers';
import { integerCodec } from './primitives';
import { objectCodec } from './record/object';
import { arrayCodec, setCodec, tupleCodec } from './sequences';
import { unionCodec } from './union';
import { anyCodec } from './untyped';

/** Makes the codec of a `t` type, given the codecs of the types inside it. */
export function buildCodec(
  compiler: Compiler,
  node: TypeNode,
  of: readonly Codec[],
  scope: Scope,
): Codec {
  switch (node.kind) {
    case 'optional':
      return optionalCodec(of[0]);
    case 'nullable':
      return nullableCodec(of[0]);
    case 'array':
      return compiler.shared(arrayCodec(compiler, of[0]));
    case 'tuple':
      return compiler.shared(tupleCodec(compiler, of));
    case 'set':
      return compiler.shared(setCodec(compiler, of[0]));
    case 'map':
      return compiler.shared(mapCodec(compiler, of[0], of[1]));
    case 'record':
      return compiler.shared(recordCodec(compiler, of[0]));
    case 'object':
      return compiler.shared(objectCodec(compiler, node.keys, of));
    case 'union':
      return unionCodec(compiler, of);
    case 'int':
      return integerCodec(compiler.coerce);
    case 'any':
      return anyCodec(compiler);
    case 'literal':
      return literalCodec(node.values, compiler.coerce);
    case 'enum':
      if (!isObject(node.members)) throw notAType(node.members);
      check(node.options, { by: ['name', 'value'] });
      return enumCodec(node.members, node.options?.by === 'value', compiler.coerce);
    case 'date':
      check(node.options, { format: ['iso', 'epoch-ms', 'epoch-s'], zone: ['utc'] });
      return dateCodec(node.options ?? {}, compiler.number);
    case 'formatted':
      return formattedCodec(node.format);
    case 'refine':
      if (typeof node.test !== 'function' || typeof node.message !== 'string') {
        throw annotationError('t.refine takes a type, a test and a message.');
      }
      return refinedCodec(compiler, of[0], node.test as (value: unknown) => boolean, node.message);
    case 'custom':
      return compiler.handlerCodec(node.handler, scope);
    case 'generic': {
      const Class = classOf(node.Class);
      if (!Class) throw notAType(node.Class);
      return compiler.classCodec(Class, of);
    }
    case 'param': {
      // With no type given to `save`, every parameter goes by its value.
      const codec = scope.args[scope.args[0] === compiler.byValue ? 0 : node.index];
      if (codec) return codec;
      throw annotationError(
        `t.param(${node.index}) has no type argument. Use t.generic(${scope.Class ? nameOf(scope.Class) : 'TheClass'}, ...) where the class is used, or declare the member again in a subclass.`,
      );
    }
    default:
      throw annotationError('This type comes from a newer copy of the library.');
  }
}

function check(options: unknown, rules: Record<string, OptionRule>): void {
  const problems = optionProblems(options, rules);
  if (problems.length > 0) throw annotationError(problems.join(' '));
}
