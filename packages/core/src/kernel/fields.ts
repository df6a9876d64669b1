import { attempt, once } from '../base/objects';
import { annotationError, invalidValue } from '../base/wording';
import type { Codec, Load } from '../contract/codec';
import type { Compiler } from '../contract/compiler';
import type { ClassModel, Member } from '../contract/model';
import type { Field, RecordPlan, Slot } from '../contract/plan';
import { kindOf } from '../annotations/kinds';
import { discriminatorOf, isExcludedValue } from '../model/lineage';
import { accessTo } from '../model/members';
import { applyNaming } from '../model/naming';
import { type MemberType, typeOfMember, untypedGuess } from './member-type';
import { needFeaturesOf } from './needs';
import { resolved } from './stand-in';

/** Resolves a member of a class. Gives `undefined` for one whose type is marked `@DontSerialize`. */
export function fieldOf(plan: RecordPlan, member: Member, guesses: string[]): Field | undefined {
  const { compiler } = plan;
  const model = plan.model!;
  const { name, declaration } = member;
  const label = `${model.name}.${name}`;
  const { get, set } = accessTo(model.Class, member);
  const argument = Object.keys(model.options.args ?? {}).indexOf(name);
  const isPassed = argument >= 0 || !!model.options.create;
  const isAssigned = isPassed || set !== undefined;
  needFeaturesOf(compiler.features, declaration);
  if (!get) throw annotationError('It has a setter but no getter, so it cannot be saved.');
  if (name === '__proto__')
    throw annotationError("Give the member another name, and @Key('__proto__').");

  const initial = once(() => {
    const { instance, needed = 0 } = model.probe();
    // What the constructor made of a stand-in is no initial value.
    if (argument >= 0 && argument < needed && !kindOf(declaration.type)?.isOptional)
      return undefined;
    // A getter may need what only a loaded instance has.
    return instance && attempt(() => get(instance));
  });
  const key = keyOf(compiler, model, member);
  const found: MemberType | undefined = declaration.rest
    ? { type: String, source: 'none' }
    : typeOfMember(compiler, model, member, initial);
  if (!found) return undefined;
  const isUntyped = found.source === 'none';
  // The tag says what a member with the discriminator's key holds.
  const isTag = model.options.tag !== undefined && key === discriminatorOf(model.Class);
  const isGuessed = isUntyped && !declaration.rest && !isTag;
  if (isGuessed) guesses.push(untypedGuess(model, name, initial()));
  const untyped = (): Codec => {
    // The guess is about to be refused, whatever the codec.
    if (isTag || (isUntyped && compiler.guesses === 'error')) return compiler.builtIn(String)!;
    compiler.need('untyped', 'A member that declares no type');
    return compiler.seams.untypedCodec!(compiler, label, isUntyped ? initial() : {});
  };
  const type =
    found.type || found.source === 'declared'
      ? resolved(compiler.codecFor(found.type!, plan.scope))
      : untyped();
  // The compiler drops a `?`, but where an absent key means zero, an initial value shows that there was none.
  const isFilled = (): boolean => !!compiler.archive.fillsAbsentKeys && initial() !== undefined;
  const isOneWay = declaration.loadOnly || declaration.saveOnly;
  const optional =
    !declaration.required &&
    !!(
      type.whenPresent ||
      isUntyped ||
      (found.source === 'metadata' && !isFilled()) ||
      member.isPartial ||
      (isOneWay && compiler.purpose === 'clone')
    );
  if (declaration.loadOnly && (declaration.saveOnly || !isAssigned))
    throw annotationError('loadOnly needs a member that can be assigned, and not saveOnly.');

  const plain = type.whenPresent ?? type;
  const codec = isPassed
    ? compiler.identity.finished(plain, argument < 0 ? 'create' : 'args')
    : plain;
  const omitUndefined = (): boolean => {
    if (!isAssigned || initial() === undefined || declaration.saveOnly) return true;
    throw invalidValue(
      `${label} is undefined, which would load as its initial value`,
      'Use null, or remove the initial value.',
    );
  };
  const property = member.access ? undefined : name;
  let field: Field = {
    name,
    declaration,
    ...(typeof key === 'string' ? { key } : { key: key.join('.'), path: key }),
    aliases: declaration.aliases ?? [],
    codec,
    argument,
    initial,
    optional,
    mayBeUndefined: optional,
    admitsUndefined: !!type.whenPresent,
    isGuessed,
    isLoaded: true,
    hasSetter: set !== undefined,
    reads: property,
    writes: set && property,
    get,
    set:
      set ??
      ((instance, value): void => {
        if (!Object.is(get(instance), value))
          throw invalidValue(`${label} has no setter, so only its constructor can change it`);
      }),
    omit: isUntyped
      ? (value) => (value === undefined ? optional && omitUndefined() : isExcludedValue(value))
      : optional
        ? (value) => value === undefined && omitUndefined()
        : undefined,
    save: codec.save,
    load: codec.load,
    hasValue: (instance) => !declaration.required && get(instance) !== undefined,
  };
  for (const feature of compiler.features) field = feature.field?.(field, plan, member) ?? field;
  return inDirections(compiler, field, isAssigned);
}

/** Leaves a field out of the saving, the loading or both, as its marks and the call's groups say. */
function inDirections(
  { context, purpose, identity }: Compiler,
  field: Field,
  isAssigned: boolean,
): Field {
  const { groups, loadOnly, saveOnly } = field.declaration;
  if (groups && !groups.some((group) => context.groups.includes(group)))
    return { ...skipped(field), save: undefined };
  if (!isAssigned || (saveOnly && purpose !== 'clone'))
    return { ...skipped(field), save: identity.unloaded(field.save!) };
  return loadOnly && purpose !== 'clone' ? { ...field, save: undefined } : field;
}

function keyOf(
  compiler: Compiler,
  { options }: ClassModel,
  { name, declaration }: Member,
): string | readonly string[] {
  const { key } = declaration;
  if (typeof key === 'string') return key;
  if (key?.length === 1) return key[0];
  if (key) return (compiler.need('keyPaths', 'A key path'), key);
  if (name === options.discriminator) return name;
  const named = applyNaming(publicName(name), options.naming ?? compiler.options.naming);
  if (typeof named !== 'string') throw annotationError('The naming function must return a string.');
  return named;
}

/** A member's name without the `#` of a private one. */
export function publicName(name: string): string {
  return name.replace(/^#/, '');
}

const skipValue: Load = (reader, state) => reader.skip(state.writtenRoom);

/** The same key, known but not loaded. */
export function skipped<Kept extends Slot>(slot: Kept, load = skipValue): Kept {
  return {
    ...slot,
    writes: undefined,
    set() {},
    load,
    optional: true,
    isLoaded: false,
    needsTarget: false,
  };
}
