import { SerializationError } from '../../base/error';
import { cached, isObject } from '../../base/objects';
import { within } from '../../base/unwind';
import { annotationError, describeValue, mismatch, nameOf, withArticle } from '../../base/wording';
import type { Codec } from '../../contract/codec';
import type { Compiler, Scope } from '../../contract/compiler';
import type {
  ConvertingHandler,
  Handler,
  HandlerContext,
  TokenHandler,
} from '../../contract/handler';
import type { Locals } from '../../contract/state';
import type { Class, Descriptor, Type } from '../../contract/type';
import { defineKind } from '../../annotations/kinds';
import { classOf, classOfValue } from '../../annotations/types';
import { checkNotExcluded, isExcluded } from '../../model/lineage';
import { HANDLER_FORMS, isHandler } from '../../kernel/handlers';
import { CheckedReader } from './token-reader';
import { CheckedWriter } from './token-writer';
import { boundTo } from '../generic';
import { anyForms, convertedForms } from '../shared/scalar';
import { withoutIssues } from '../shared/single-values';

/** The values that each `t.custom` handler has had in hand. With no class to go by, only those fit it. */
const handledBy = new WeakMap<Handler, WeakSet<object>>();

/**
 * The codec of a custom serializer.
 * @param Class The class that it is for. `t.custom` has none, and takes any value.
 */
export function handlerCodec(
  compiler: Compiler,
  handler: Handler,
  scope: Scope,
  Class?: Class,
): Codec {
  if (!isHandler(handler)) throw annotationError(HANDLER_FORMS);
  return compiler.recursive([handler, Class ?? handledBy, ...scope.args], () => {
    const contextOf = contextMaker(compiler, scope);
    // A handler whose `as` is its own class adjusts the value and leaves the writing to the class.
    const resolve = (type: Type): Codec =>
      Class && classOf(type) === Class
        ? compiler.withoutHandler(Class, scope)
        : compiler.codecFor(type, scope);
    const inner =
      'write' in handler
        ? tokenCodec(compiler, handler, contextOf)
        : convertingCodec(handler, resolve(handler.as), contextOf);
    return compiler.identity.converter(
      checked(compiler, compiler.identity.finished(inner, 'a custom serializer'), handler, Class),
      handler,
    );
  });
}

/** Gives the last argument of a handler's functions in one call. */
export type ContextOf = (state: { readonly locals: Locals }) => HandlerContext;

function contextMaker(compiler: Compiler, scope: Scope): ContextOf {
  const bound = new WeakMap<object, Type>();
  const resolve = (type: Type): Type => cached(bound, type, () => boundTo(scope, type));
  const context = { ...compiler.context, resolve };
  return ({ locals }) => (locals.length === 0 ? context : { ...context, locals: locals[0] });
}

/** Checks what goes into a handler and what comes out. */
function checked(
  compiler: Compiler,
  inner: Codec,
  handler: Handler,
  Class: Class | undefined,
): Codec {
  const expected = Class ? withArticle(nameOf(Class)) : 'a value for its custom serializer';
  const holds = (value: unknown): boolean =>
    value !== undefined &&
    value !== null &&
    (!Class || Object(value) instanceof (Class as ObjectConstructor));
  const handled =
    Class || !compiler.settings.references
      ? undefined
      : cached(handledBy, handler, () => new WeakSet());
  return {
    ...inner,
    expected,
    holds,
    parts: (value) => !handled || !isObject(value) || handled.has(value),
    save(writer, value, state) {
      if (Class ? !holds(value) : value === undefined) throw mismatch(expected, value);
      if (isObject(value)) {
        handled?.add(value);
        // A handler also gets the subclasses of its class, but not one that must never be saved.
        if (Class && Object.getPrototypeOf(value) !== Class.prototype && !isExcluded(Class))
          checkNotExcluded(classOfValue(value));
      }
      try {
        return inner.save(writer, value, state);
      } catch (error) {
        // The search for a cycle needs to see the value, since its data may be new each time round.
        throw within(error, undefined, isObject(value) ? value : undefined);
      }
    },
    load(reader, state) {
      const start = reader.mark();
      const value = inner.load(reader, state);
      if (isObject(value)) handled?.add(value);
      if (!Class || holds(value)) return value;
      throw reader.error(
        'user-code',
        `The custom serializer gave ${describeValue(value)} for ${expected}`,
        start,
      );
    },
  };
}

function convertingCodec(handler: ConvertingHandler, as: Codec, contextOf: ContextOf): Codec {
  return {
    expected: as.expected,
    holds: as.holds,
    forms: () => convertedForms(as),
    parts() {},
    describe: (describer) => ({ kind: 'custom', inner: describer.type(as) }),
    save(writer, value, state) {
      const data = callHandler(() => handler.save(value, contextOf(state)));
      const written = as.save(writer, data, state);
      return data === null || data === undefined ? 'wrote null' : written;
    },
    load(reader, state) {
      const start = reader.mark();
      const data = as.load(reader, state);
      try {
        return callHandler(() => handler.load(data, contextOf(state)));
      } catch (error) {
        // An error with no position of its own gets the reader's.
        reader.seek(start);
        throw error;
      }
    },
  };
}

/** A handler may use the serializer on another document, whose paths and positions are not ours. */
function callHandler<T>(call: () => T): T {
  try {
    return call();
  } catch (error) {
    if (!(error instanceof SerializationError)) throw error;
    throw new SerializationError(error.code, error.reason, { cause: error, hint: error.hint });
  }
}

function tokenCodec(compiler: Compiler, handler: TokenHandler, contextOf: ContextOf): Codec {
  return {
    expected: 'any value',
    holds: () => true,
    forms: () => anyForms({ isConverted: true }),
    parts() {},
    describe: () => ({ kind: 'opaque' }),
    save(writer, value, state) {
      const tokens = new CheckedWriter(compiler, writer, state);
      handler.write(tokens, value, contextOf(state));
      tokens.close();
      return tokens.isNull ? 'wrote null' : undefined;
    },
    load: (reader, state) =>
      withoutIssues(state, () => {
        const tokens = new CheckedReader(compiler, reader, state);
        const value = handler.read(tokens, contextOf(state));
        tokens.close();
        return value;
      }),
  };
}

const make = /* @__PURE__ */ defineKind<{ handler: Handler }>({
  name: 'custom',
  dependsOn: 'scope',
  build: ({ handler }, _, compiler, scope) => handlerCodec(compiler, handler, scope),
});

/** A value that this custom serializer saves and loads. */
export const custom = <Value, const As extends Type = Type>(
  handler: Handler<Value, As>,
): Descriptor<Value> => make([], { handler: handler as Handler });
