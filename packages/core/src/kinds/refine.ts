import { isObject } from '../base/objects';
import { annotationError } from '../base/wording';
import type { Codec } from '../contract/codec';
import type { Compiler } from '../contract/compiler';
import type { Descriptor, Infer, Type } from '../contract/type';
import { defineKind } from '../annotations/kinds';
import { type Check, checkedCodec } from './shared/checked';
import { PartFinder } from './shared/part-finder';

/** What `t.refine` uses of a Standard Schema, such as one from zod, Valibot or ArkType. */
export interface RefiningSchema {
  readonly '~standard': { readonly validate: (value: unknown) => unknown };
}

interface SchemaResult {
  readonly issues?: readonly {
    readonly message: string;
    readonly path?: readonly unknown[];
    /** Valibot's own: the value that it refused. */
    readonly input?: unknown;
  }[];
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
    if (result.issues.length === 0) return [{ reason: 'The value does not pass its schema' }];
    const finder = new PartFinder(inner, value);
    return result.issues.map(({ message, path = [], input }) => {
      const names = path.map((step) => (isObject(step) && 'key' in step ? step.key : step));
      const { keys, part } = finder.follow(names);
      // Some libraries quote the text that they refuse, which may be a secret.
      const text = input ?? part;
      const reason =
        typeof text === 'string' ? message.replaceAll(`"${text}"`, 'other text') : message;
      return { reason, keys };
    });
  };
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
