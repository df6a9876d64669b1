import { annotationError, invalidValue } from '../../base/wording';
import { type ClassModel, isExcludedValue } from '../../model/class-model';
import { isConstant, sameData } from '../../model/constant-defaults';
import { accessTo, type Member } from '../../model/members';
import { applyNaming } from '../../model/naming';
import { builtInName, isObject, isPlainObject } from '../../base/objects';
import { nodeOf } from '../../types/type';
import { type Codec, type Save, unalias, withoutOptional } from '../codec';
import type { Compiler, Scope } from '../compiler';
import { skipped, type Slot } from '../record/slot';
import { looseCodec } from '../untyped';
import { type MemberType, typeOfMember } from './member-type';

/** A member with its type resolved, as a slot of its class's instances. */
export interface Field extends Slot {
  readonly member: Member;
  /** Its place among the constructor's parameters, or -1. */
  readonly argument: number;
  /** Whether a fresh instance has a value for it. */
  readonly hasInitial: () => boolean;
  /** Whether it is loaded. A getter is not, nor a member outside the call's groups. */
  readonly isLoaded: boolean;
  readonly hasSetter: boolean;
  readonly isOptional: boolean;
}

/** Resolves a member. Gives `undefined` for one whose type is marked `@DontSerialize`. */
export function fieldOf(
  compiler: Compiler,
  scope: Scope,
  model: ClassModel,
  member: Member,
): Field | undefined {
  const { name, declaration } = member;
  const { required, groups, flatten, rest, omitIf, filter } = declaration;
  const { get, set } = accessTo(model.Class, member);
  const argument = Object.keys(model.options.args ?? {}).indexOf(name);
  if (!get) throw annotationError('It has a setter but no getter, so it cannot be saved.');
  if (name === '__proto__')
    throw annotationError("Give the member another name, and @Key('__proto__').");

  const initial = once(() => {
    const { instance, needed = 0 } = model.probe();
    // What the constructor made of a stand-in is no initial value.
    if (argument >= 0 && argument < needed && nodeOf(declaration.type)?.kind !== 'optional')
      return undefined;
    try {
      return instance && get(instance);
    } catch {
      // A getter may need what only a loaded instance has.
      return undefined;
    }
  });
  const hasInitial = (): boolean => initial() !== undefined;
  const found: MemberType | undefined = rest
    ? { source: 'none' }
    : typeOfMember(compiler, model, member, initial);
  if (!found) return undefined;

  const type =
    found.source === 'none'
      ? looseCodec(compiler, `${model.name}.${name}`)
      : unalias(compiler.codecFor(found.type!, scope));
  const plain = withoutOptional(type);
  const optional =
    !required && (plain !== type || found.source === 'metadata' || found.source === 'none');
  if (flatten && plain !== type)
    throw annotationError(
      'flatten cannot be combined with t.optional, since no key would say that it is absent.',
    );
  if (omitIf && compiler.fillsAbsentKeys)
    throw annotationError(
      'omitIf cannot be used with this archive, in which an absent key does not keep the initial value.',
    );
  if (omitIf && required)
    throw annotationError(
      'omitIf cannot be combined with required, since what it omits would not load.',
    );
  if (groups && argument >= 0 && !optional)
    throw annotationError('groups cannot be combined with args, unless the type is optional.');
  if (
    (flatten || rest) &&
    (omitIf || filter || required || declaration.key !== undefined || (flatten && rest))
  ) {
    throw annotationError(
      `${flatten ? 'flatten' : 'rest'} cannot be combined with @Key or with any option but groups.`,
    );
  }

  const codec = argument < 0 ? plain : compiler.acyclic(plain, 'args');
  const isAssigned = set !== undefined || argument >= 0;
  const isDefault =
    compiler.options.omitDefaults &&
    !compiler.fillsAbsentKeys &&
    isAssigned &&
    !required &&
    member.isField
      ? defaultTest(compiler, model, initial(), get)
      : undefined;
  const omitsExcluded = found.source === 'none';
  const omitUndefined = (): boolean => {
    if (!isAssigned || !hasInitial()) return true;
    throw invalidValue(
      `${model.name}.${name} is undefined, which would load as its initial value. Use null, or remove the initial value.`,
    );
  };
  const omit = (value: unknown): boolean => {
    if (value === undefined) return optional && omitUndefined();
    if (omitIf?.(value as never)) {
      if (optional || !isAssigned || hasInitial()) return true;
      throw invalidValue(
        `omitIf leaves out ${model.name}.${name}, which would then not load. Use t.optional, or give it an initial value.`,
      );
    }
    return !!isDefault?.(value) || (omitsExcluded && isExcludedValue(value));
  };

  const field: Field = {
    member,
    argument,
    hasInitial,
    isLoaded: true,
    isOptional: optional,
    hasSetter: set !== undefined,
    key: declaration.key ?? keyOf(compiler, model, name),
    aliases: declaration.aliases ?? [],
    codec,
    property: member.access ? undefined : name,
    get,
    set:
      set ??
      ((instance, value): void => {
        if (!Object.is(get(instance), value))
          throw invalidValue(
            `${model.name}.${name} has no setter, so only its constructor can change it`,
          );
      }),
    omit:
      omitIf || isDefault || omitsExcluded
        ? omit
        : optional
          ? (value) => value === undefined && omitUndefined()
          : undefined,
    save: filter ? filtering(codec, filter as (item: unknown) => boolean) : codec.save,
    load: compiler.child(codec).load,
    optional,
    hasValue: (instance) => !required && get(instance) !== undefined,
  };
  if (groups && !groups.some((group) => compiler.groups.includes(group))) {
    return { ...field, ...skipped(field), save: undefined, isLoaded: false };
  }
  return isAssigned ? field : { ...field, ...skipped(field), isLoaded: false };
}

function keyOf(compiler: Compiler, { options }: ClassModel, name: string): string {
  if (name === options.discriminator) return name;
  const key = applyNaming(name.replace(/^#/, ''), options.naming ?? compiler.options.naming);
  if (typeof key !== 'string') throw annotationError('The naming function must return a string.');
  return key;
}

function once<T>(compute: () => T): () => T {
  let result: [T] | undefined;
  return () => (result ??= [compute()])[0];
}

function defaultTest(
  compiler: Compiler,
  model: ClassModel,
  initial: unknown,
  get: (instance: object) => unknown,
): ((value: unknown) => boolean) | undefined {
  // An argument or a hook may change a default, and even an empty array may be shared.
  if (
    initial === undefined ||
    model.options.args ||
    model.hooks.BeforeLoad.length > 0 ||
    (isObject(initial) && compiler.settings.references)
  )
    return undefined;
  return isConstant(model.Class, initial, get) ? (value) => sameData(initial, value) : undefined;
}

function filtering(codec: Codec, filter: (item: unknown) => boolean): Save {
  let container = codec;
  while (['nullable', 'refine'].includes(container.kind)) container = unalias(container.of[0]);
  if (!['array', 'set', 'map', 'record', 'loose', 'any'].includes(container.kind))
    throw annotationError('filter needs an array, a set, a map or a record.');
  return (writer, value, state) =>
    codec.save(
      writer,
      isObject(value) && container.holds(value) ? filtered(value, filter) : value,
      state,
    );
}

/** The container itself, which so keeps its identity, if nothing is left out. */
function filtered(container: object, filter: (item: unknown) => boolean): object {
  const kind = builtInName(container);
  const isKeyed = kind !== 'Array' && kind !== 'Set';
  const all = isPlainObject(container)
    ? Object.entries(container)
    : [...(container as Iterable<[string, unknown]>)];
  const kept = all.filter((item) => filter(isKeyed ? item[1] : item));
  if (kept.length === all.length) return container;
  if (isKeyed) return kind === 'Map' ? new Map(kept) : Object.fromEntries(kept);
  return kind === 'Set' ? new Set(kept) : kept;
}
