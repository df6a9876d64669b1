import type { PathSegment } from '../base/error';
import { cached, isObject } from '../base/objects';
import { annotationError } from '../base/wording';
import type { Codec, Visit } from '../contract/codec';
import type { Compiler } from '../contract/compiler';
import type { Descriptor, Infer, Type } from '../contract/type';
import { defineKind } from '../annotations/kinds';
import { type Check, checkedCodec } from './shared/checked';

/** What `t.refine` uses of a Standard Schema, such as one from zod, Valibot or ArkType. */
export interface RefiningSchema {
  readonly '~standard': { readonly validate: (value: unknown) => unknown };
}

interface SchemaResult {
  readonly issues?: readonly { readonly message: string; readonly path?: readonly unknown[] }[];
}

function schemaCheck(compiler: Compiler, inner: Codec, schema: RefiningSchema): Check {
  return (value) => {
    const result = schema['~standard'].validate(value) as SchemaResult;
    if (result instanceof Promise) {
      result.catch(() => {});
      compiler.isBroken = true;
      throw annotationError(
        'The schema of t.refine gave a promise',
        'Only a synchronous schema can be used.',
      );
    }
    if (!result.issues) return undefined;
    const known: KnownParts = new Map();
    return result.issues.map(({ message, path = [] }) => {
      const names = path.map((step) => (isObject(step) && 'key' in step ? step.key : step));
      return { reason: message, keys: keysAlong(known, inner, value, names) };
    });
  };
}

/** A schema sees member names, and an error's path has the keys of the data. */
function keysAlong(
  known: KnownParts,
  codec: Codec | undefined,
  value: unknown,
  names: readonly unknown[],
): PathSegment[] {
  return names.flatMap((name): readonly PathSegment[] => {
    const step = typeof name === 'number' ? name : String(name);
    const found = codec && partNamed(known, codec, value, step);
    [codec, value] = found ?? [];
    return found?.[2] ?? [step];
  });
}

type Part = [codec: Codec, value: unknown, keys?: readonly string[]];

/** The parts of the values that have issues, so that many issues in one large value cost one look at it. */
type KnownParts = Map<object, Map<Codec, Map<PathSegment, Part>>>;

function partNamed(
  partsOf: KnownParts,
  codec: Codec,
  value: unknown,
  step: PathSegment,
): Part | undefined {
  if (!isObject(value)) return undefined;
  const parts = cached(
    cached(partsOf, value, () => new Map()),
    codec,
    () => {
      const found = new Map<PathSegment, Part>();
      const visit: Visit = (inner, part, name, keys) => {
        if (name !== undefined) found.set(name, [inner, part, keys]);
        else if (inner.holds(part)) inner.parts(part as never, visit);
      };
      visit(codec, value);
      return found;
    },
  );
  return parts.get(step);
}

const make = /* @__PURE__ */ defineKind<{ test: unknown; message?: string }>({
  name: 'refine',
  dependsOn: 'descriptor',
  build({ test, message }, [inner], compiler) {
    const schema = test as RefiningSchema | undefined;
    const isSchema = typeof schema?.['~standard']?.validate === 'function' && message === undefined;
    if (!isSchema && (typeof test !== 'function' || typeof message !== 'string'))
      throw annotationError(
        't.refine takes a type, a test and a message, or a type and a Standard Schema.',
      );
    const check: Check = isSchema
      ? schemaCheck(compiler, inner, schema)
      : (value) =>
          (test as (value: unknown) => boolean)(value) ? undefined : [{ reason: message! }];
    return checkedCodec(compiler, inner, check, (plain, describer) => ({
      kind: 'refine',
      inner: describer.type(plain),
    }));
  },
});

/** Those values of `type` that pass a test or a synchronous Standard Schema, on save and on load. */
export const refine: {
  <const T extends Type>(type: T, schema: RefiningSchema): Descriptor<Infer<T>>;
  <const T extends Type>(
    type: T,
    test: (value: Infer<T>) => boolean,
    message: string,
  ): Descriptor<Infer<T>>;
} = (type: Type, test: unknown, message?: string): Descriptor<never> =>
  make([type], { test, message });
