import { refusal } from '../base/error';
import { isPlainObject } from '../base/objects';
import { within } from '../base/unwind';
import { describeValue, invalidValue, mismatch, quote, withArticle } from '../base/wording';
import type { Reader } from '../archive/reader';
import type { Codec } from '../contract/codec';
import type { Compiler } from '../contract/compiler';
import type { ClassKind } from '../contract/kind';
import { classOfValue, isSubclass } from '../annotations/types';
import { checkNotExcluded, DEFAULT_DISCRIMINATOR, modeOf } from '../model/lineage';
import { NO_ARGUMENTS } from '../kernel/compiler';
import { lookAhead } from '../kernel/look-ahead';
import { any } from './any';
import { arrayCodec } from './array';
import { objectCodec } from './object';
import { optionalCodec } from './optional';
import { choiceCodec } from './shared/choice';
import { anyForms, convertedForms } from './shared/scalar';
import { stringCodec } from './string';

type ErrorClass = new (...args: unknown[]) => Error;

const CLASSES = /* @__PURE__ */ [
  Error,
  EvalError,
  RangeError,
  ReferenceError,
  SyntaxError,
  TypeError,
  URIError,
  AggregateError,
] as unknown as ErrorClass[];

/** What is written for an error. */
interface ErrorData {
  $type?: string;
  message: string;
  cause?: unknown;
  errors?: unknown[];
}

/** `Error` and the standard error classes: the class, `message`, `cause` and `errors`, and never the stack. */
export const errorKind: ClassKind = (Class, compiler) =>
  CLASSES.includes(Class as ErrorClass) && !modeOf(Class)
    ? errorCodec(compiler, Class as ErrorClass)
    : undefined;

function errorCodec(compiler: Compiler, Declared: ErrorClass): Codec {
  return compiler.recursive([errorCodec, Declared], () => {
    const byName = new Map(
      CLASSES.filter((Class) => isSubclass(Class, Declared)).map((Class) => [Class.name, Class]),
    );
    const names = choiceCodec(compiler, new Map([...byName.keys()].map((name) => [name, name])));
    const thrown = thrownCodec(compiler);
    const types = [
      optionalCodec(names),
      stringCodec,
      optionalCodec(thrown),
      optionalCodec(arrayCodec(compiler, thrown)),
    ];
    const data = objectCodec(
      compiler,
      [DEFAULT_DISCRIMINATOR, 'message', 'cause', 'errors'],
      types,
      Declared.name,
    );
    const expected = withArticle(Declared.name);
    const codec: Codec = {
      expected,
      holds: (value) => value instanceof Declared,
      forms: () => convertedForms(data),
      parts() {},
      describe: (describer) => ({ kind: 'custom', inner: describer.type(data) }),
      save(writer, value, state) {
        if (!(value instanceof Declared)) throw mismatch(expected, value);
        try {
          data.save(writer, dataOf(value), state);
        } catch (error) {
          throw within(error, undefined, value);
        }
      },
      load(reader, state) {
        const start = reader.mark();
        const { $type, message, errors, ...options } = data.load(reader, state) as ErrorData;
        const Class = byName.get($type!) ?? Declared;
        if (Class.name === 'AggregateError') return new Class(errors ?? [], message, options);
        if (errors) throw reader.error('invalid-value', 'Only an AggregateError has errors', start);
        return new Class(message, options);
      },
    };
    return compiler.identity.converter(compiler.identity.finished(codec, 'an error'), errorCodec);
  });
}

function dataOf(error: Error): ErrorData {
  const Class = classOfValue(error) as ErrorClass;
  if (!CLASSES.includes(Class)) {
    checkNotExcluded(Class);
    throw refusal('subtype', [
      `Found ${describeValue(error)}, which would load as a standard error`,
      'Annotate its class, with message among its members, and declare that class here.',
    ]);
  }
  const isAggregate = error instanceof AggregateError;
  const saved = ['message', 'cause', 'stack', isAggregate && 'errors'];
  const lost = Object.entries(error).find(
    ([key, value]) => !saved.includes(key) && value !== undefined,
  );
  if (lost)
    throw invalidValue(
      `The field ${quote(lost[0])} of ${describeValue(error)} would be lost`,
      'Use an annotated subclass that declares it.',
    );
  return {
    $type: Class.name,
    message: error.message,
    cause: error.cause,
    errors: isAggregate ? error.errors : undefined,
  };
}

/** What was thrown: a standard error, which its tag shows, or JSON-like data. */
function thrownCodec(compiler: Compiler): Codec {
  const errors = errorCodec(compiler, Error as unknown as ErrorClass);
  const other = compiler.codecFor(any, NO_ARGUMENTS);
  const shape = compiler.shapeOf([{ key: DEFAULT_DISCRIMINATOR, aliases: [] }]);
  const namesError = (tag: unknown): boolean => CLASSES.some(({ name }) => name === tag);
  const readTag = (reader: Reader): unknown => reader.peek() === 'string' && reader.readString();
  return compiler.identity.chooser(
    {
      expected: 'an error or JSON-like data',
      holds: (value) => value instanceof Error || other.holds(value),
      forms: anyForms,
      parts() {},
      describe: (describer) => ({
        kind: 'union',
        members: [describer.type(errors), describer.type(other)],
      }),
      save(writer, value, state) {
        if (isPlainObject(value) && namesError(value[DEFAULT_DISCRIMINATOR]))
          throw invalidValue('This plain object has the tag of an error, and would load as one');
        return (value instanceof Error ? errors : other).save(writer, value, state);
      },
    },
    (reader, state) =>
      (reader.peek() === 'object' && namesError(lookAhead(reader, state, shape, readTag))
        ? errors
        : other
      ).load,
  );
}
