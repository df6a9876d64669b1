import { describeValue, usageError } from '../../base/wording';
import { cached, isObject, isPlainObject } from '../../base/objects';
import type { Codec } from '../codec';
import type { Compiler } from '../compiler';
import type { LoadState } from '../state';
import { Assembly, type Values } from './assembly';
import type { InstanceCodec } from './instance';
import { versionFinder } from './versions';

const assemblies = new WeakMap<InstanceCodec, Assembly>();

/** The two halves of `loadInto`: reading, which changes nothing, and then assigning. */
export interface Update {
  readonly codec: Codec;
  commit(state: LoadState): void;
}

/** Prepares to load into an existing instance. */
export function updateOf(compiler: Compiler, target: unknown): Update {
  if (compiler.fillsAbsentKeys)
    throw usageError(
      'loadInto cannot be used with this archive, in which an absent key does not keep the present value.',
    );
  const isInstance = isObject(target) && !isPlainObject(target);
  const type = isInstance ? compiler.root(Object.getPrototypeOf(target).constructor) : undefined;
  const owner = type?.instance;
  if (!owner || !isObject(target)) {
    throw usageError(
      `loadInto needs an instance of an annotated class with no custom serializer, not ${describeValue(target)}.`,
    );
  }
  const assembly = cached(assemblies, owner, () => compiler.linked(() => new Assembly(owner)));
  let values: Values;
  const codec = compiler.shared({
    ...type,
    load(reader, state) {
      if (state.graph) state.graph.isHeld = true;
      if (type.subtypes && type.subtypes.forRecord(reader, state) !== owner) {
        throw reader.error(
          'subtype',
          `The data is of a subtype, which cannot be loaded into ${type.expected}`,
        );
      }
      const isCurrent =
        owner.version === 1 || versionFinder(owner)(reader, state) === owner.version;
      values = isCurrent
        ? assembly.read(reader, state, target, true)!
        : assembly.takeApart(owner.load(reader, state) as object);
      return target;
    },
  });
  return {
    codec,
    commit(state) {
      const restore = snapshot(owner, target);
      try {
        for (const hook of owner.model.hooks.BeforeLoad) hook(target);
        assembly.assign(values, target, true);
        state.graph?.release();
        owner.runHooks('AfterLoad', target);
      } catch (error) {
        restore();
        throw error;
      }
    },
  };
}

/** Notes what an instance holds, for when a setter or a hook refuses what was loaded. */
function snapshot({ fields }: InstanceCodec, target: object): () => void {
  const properties = Object.getOwnPropertyDescriptors(target);
  const attempt = <T>(step: () => T): T | undefined => {
    try {
      return step();
    } catch {
      // An accessor may refuse an instance in this state, which must not hide the first error.
      return undefined;
    }
  };
  const held = fields.map((field) => attempt(() => field.get(target)));
  return () => {
    fields.forEach((field, index) =>
      attempt(() => Object.is(field.get(target), held[index]) || field.set(target, held[index])),
    );
    for (const key of Reflect.ownKeys(target))
      if (!Object.hasOwn(properties, key)) Reflect.deleteProperty(target, key);
    attempt(() => Object.defineProperties(target, properties));
  };
}
