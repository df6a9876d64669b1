import type { Handlers } from '../annotations/registry';
import { annotationError, describeValue, mismatch, nameOf, withArticle } from '../base/wording';
import { SerializationError } from '../base/error';
import { within } from '../base/unwind';
import { cached, isObject } from '../base/objects';
import type { ConvertingHandler, Handler } from '../types/handler';
import type { Class, Type } from '../types/type';
import type { Codec } from './codec';
import type { Compiler } from './compiler';
import { FAILED } from './issues';
import { tokenCodec } from './tokens/token-codec';

const handledBy = new WeakMap<Handler, WeakSet<object>>();

/** Whether a value has the functions of one of the two forms of handler. */
export function isHandler(handler: unknown): handler is Handler {
  const has = (name: string): boolean => typeof Reflect.get(Object(handler), name) === 'function';
  return (
    (has('save') && has('load') && 'as' in (handler as object)) || (has('write') && has('read'))
  );
}

/** The words for something that `isHandler` rejects. */
export const HANDLER_FORMS = 'A custom serializer is { as, save, load } or { write, read }.';

/** The handler for a class in one set of registrations. An exact class beats a family. */
export function findHandler({ byClass, byFamily }: Handlers, Class: Class): Handler | undefined {
  const exact = byClass.get(Class);
  if (exact) return exact;
  const matches = [...byFamily].filter(([when]) => when(Class));
  if (matches.length > 1)
    throw annotationError(
      `Two custom serializers with when match ${nameOf(Class)}. Narrow one, or register the class itself.`,
    );
  return matches[0]?.[1](Class);
}

/**
 * The codec of a custom serializer.
 * @param Class The class that it is for. `t.custom` has none, and takes any value.
 */
export function customCodec(
  compiler: Compiler,
  handler: Handler,
  resolve: (type: Type) => Codec,
  Class?: Class,
): Codec {
  if (!isHandler(handler)) throw annotationError(HANDLER_FORMS);
  const expected = Class ? withArticle(nameOf(Class)) : 'a value for its custom serializer';
  const holds = (value: unknown): boolean =>
    value !== undefined &&
    value !== null &&
    (!Class || Object(value) instanceof (Class as ObjectConstructor));
  const inner = compiler.acyclic(
    'write' in handler
      ? tokenCodec(compiler, handler)
      : convertingCodec(compiler, handler, resolve(handler.as)),
    'a custom serializer',
  );
  // With no class to go by, a reference fits only if this handler has had its value in hand.
  const handled =
    Class || !compiler.settings.references
      ? undefined
      : cached(handledBy, handler, () => new WeakSet());
  const codec: Codec = {
    ...inner,
    expected,
    holds,
    test: handled && ((value) => !isObject(value) || handled.has(value)),
    save(writer, value, state) {
      if (Class ? !holds(value) : value === undefined) throw mismatch(expected, value);
      if (isObject(value)) handled?.add(value);
      try {
        inner.save(writer, value, state);
      } catch (error) {
        // Marks the value for the search for a cycle, in case its data is new on every lap.
        throw within(error, undefined, isObject(value) ? value : undefined);
      }
    },
    load(reader, state) {
      const start = reader.mark();
      state.pending = undefined;
      const value = inner.load(reader, state);
      if (isObject(value)) handled?.add(value);
      if (!Class || holds(value) || value === FAILED) return value;
      throw reader.error(
        'user-code',
        `The custom serializer gave ${describeValue(value)} for ${expected}`,
        start,
      );
    },
  };
  return compiler.shared(codec, handler);
}

function convertingCodec(compiler: Compiler, handler: ConvertingHandler, as: Codec): Codec {
  const { load } = compiler.child(as);
  const { context } = compiler;
  return {
    kind: 'custom',
    expected: as.expected,
    holds: as.holds,
    of: [as],
    save(writer, value, state) {
      const data = callHandler(() => handler.save(value, context));
      as.save(writer, data, state);
      state.handlerWroteNull = data === null || data === undefined;
    },
    load(reader, state) {
      const start = reader.mark();
      const data = load(reader, state);
      if (data === FAILED) return FAILED;
      try {
        return callHandler(() => handler.load(data, context));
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
