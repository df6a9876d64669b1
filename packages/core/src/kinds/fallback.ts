import { alike } from '../base/alike';
import type { ErrorCode } from '../base/error';
import { attempt, once } from '../base/objects';
import { asSerializationError, rootCause } from '../base/unwind';
import { invalidValue } from '../base/wording';
import type { Literal } from '../archive/descriptions';
import type { Codec, Form, JsonKind } from '../contract/codec';
import type { Compiler } from '../contract/compiler';
import type { Descriptor, Infer, Type } from '../contract/type';
import { defineKind } from '../annotations/kinds';
import { optionalCodec } from './optional';
import { FitChecker, fitsOutwardly } from './shared/fit';
import { isLiteral, writeLiteral } from './shared/scalar';
import { loadLiteral, withoutIssues } from './shared/single-values';

/** The refusals that say that well-formed data does not fit. Any other is never hidden. */
const MISFITS: readonly ErrorCode[] = [
  'type-mismatch',
  'invalid-value',
  'missing-key',
  'unknown-key',
  'repeated-key',
  'subtype',
  'version',
  'user-code',
];

function fallbackCodec(compiler: Compiler, inner: Codec, given: unknown): Codec {
  if (inner.whenPresent) return optionalCodec(fallbackCodec(compiler, inner.whenPresent, given));
  const fresh = typeof given === 'function' ? (given as () => unknown) : () => given;
  const sample = once(fresh);
  /** Whether its own value is no `inner`, and so has to be written as something that `inner` refuses. */
  const isApart = once(() => given !== undefined && !new FitChecker().fits(inner, sample()));
  const isOwn = (value: unknown): boolean =>
    (typeof given === 'function'
      ? !fitsOutwardly(inner, value) && alike(value, sample())
      : Object.is(value, given)) && isApart();
  const token = once((): Literal => {
    const found = [sample(), null]
      .filter(isLiteral)
      .find((one) => !loadLiteral(compiler, inner, one));
    if (found !== undefined) return found;
    throw invalidValue(
      'The value of t.fallback cannot be written so that it loads as itself',
      'Make it a value of the type.',
    );
  });
  const codec: Codec = {
    expected: inner.expected,
    forgives: true,
    holds: (value) => inner.holds(value) || isOwn(value),
    forms: () => withOwnForm(inner, given),
    parts: (value, visit) => void (isOwn(value) || visit(inner, value)),
    describe: (describer) => ({
      kind: 'fallback',
      inner: describer.type(inner),
      otherwise:
        isApart() || sample() === undefined
          ? { value: isApart() ? attempt(token) : undefined }
          : undefined,
    }),
    save(writer, value, state) {
      if (!isOwn(value)) return inner.save(writer, value, state);
      writeLiteral(writer, token());
      return token() === null && value !== null ? 'wrote null' : undefined;
    },
    load(reader, state, shared) {
      const start = reader.mark();
      try {
        return withoutIssues(state, () => inner.load(reader, state, shared));
      } catch (error) {
        if (compiler.isBroken || !MISFITS.includes(asSerializationError(rootCause(error)).code))
          throw error;
      }
      // Passing over it also shows whether the rest of it is well formed.
      reader.seek(start);
      reader.skipAhead(state.graph ? state.writtenRoom : state.room);
      return fresh();
    },
  };
  return given === undefined ? optionalCodec(codec) : codec;
}

/** A union, and the option `nulls`, must know of a value that is written unlike any `inner`. */
function withOwnForm(inner: Codec, given: unknown): readonly Form[] {
  const forms = inner.forms();
  if (given === undefined || typeof given === 'function') return forms;
  if (forms.some(({ unfinished }) => unfinished) || inner.holds(given)) return forms;
  const token = isLiteral(given) ? given : null;
  const as = (token === null ? 'null' : typeof token) as JsonKind;
  return [...forms, { as, token, value: given, isVerbatim: token === given }];
}

const make = /* @__PURE__ */ defineKind<{ value: unknown }>({
  name: 'fallback',
  dependsOn: 'descriptor',
  build: ({ value }, [inner], compiler) => fallbackCodec(compiler, inner, value),
});

/** A value as a type's own if it is one, so that `[]` for an array of strings adds nothing. */
type Either<Own, Value> = [Value] extends [Own] ? Own : Own | Value;

/** Loads `value` where well-formed data does not fit `type`. A function gives a fresh value each time. */
export const fallback: {
  <const T extends Type>(
    type: T,
    value: NoInfer<Infer<T>> | (() => NoInfer<Infer<T>>),
  ): Descriptor<Infer<T>>;
  <const T extends Type, const Value>(
    type: T,
    value: () => Value,
  ): Descriptor<Either<Infer<T>, Value>>;
  <const T extends Type, const Value>(type: T, value: Value): Descriptor<Either<Infer<T>, Value>>;
} = (type: Type, value: unknown): Descriptor<never> => make([type], { value });
