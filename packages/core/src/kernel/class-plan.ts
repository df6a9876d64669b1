import { refusal } from '../base/error';
import { isObject } from '../base/objects';
import { describeValue, mismatch, withArticle } from '../base/wording';
import type { Codec } from '../contract/codec';
import type { Compiler, Scope } from '../contract/compiler';
import type { Constructor, Field, RecordPlan } from '../contract/plan';
import type { Class } from '../contract/type';
import { annotationsOf } from '../annotations/registry';
import { classOfValue, isSubclass, lineageOf } from '../annotations/types';
import { modelOf } from '../model/class-model';
import { guessedMembers } from '../model/guesses';
import { checkNotExcluded, discriminatorOf } from '../model/lineage';
import { addFieldChecks } from './field-checks';
import { fieldOf } from './fields';
import { reportGuesses } from './guess';
import { needFeaturesOf } from './needs';
import { Plan, planCodec, visitFields } from './plan';

/** The plan that saves and loads the instances of exactly one class. */
export function classPlan(compiler: Compiler, Class: Class, scope: Scope): RecordPlan {
  const model = modelOf(Class);
  const plan = new Plan(compiler, model.name, resolveMembers, model, { ...scope, Class });
  plan.checkOther = (value) => checkStandsForBase(value, plan);
  plan.construct = (_, args = []) => construct(plan, args);
  plan.Plain =
    (Class as Constructor).length === 0 && !(model.mode !== 'marked' && model.probe().failed)
      ? (Class as Constructor)
      : undefined;
  return plan;
}

function resolveMembers(plan: RecordPlan): Field[] {
  const { compiler, name } = plan;
  const model = plan.model!;
  const isGuessing = compiler.guesses !== 'allow';
  compiler.problems.push(...model.problems.map((problem) => [problem] as const));
  compiler.attempt(name, () => {
    needFeaturesOf(compiler.features, model.options);
    if (model.hooks.length > 0) compiler.need('hooks', `@${model.hooks[0].when}`);
    if (isSubclass(model.Class, Error)) compiler.need('errors', 'An error');
    if (discriminatorOf(model.Class) !== undefined) compiler.need('subtypes', 'A tag');
  });
  const guesses: string[] = [];
  const fields = model.members.flatMap(
    (member) =>
      (!member.excluded &&
        compiler.attempt(`${name}.${member.name}`, () => fieldOf(plan, member, guesses))) ||
      [],
  );
  if (isGuessing) {
    guesses.push(
      ...guessedMembers(model),
      ...compiler.features.flatMap((feature) => feature.guesses?.(model) ?? []),
    );
    compiler.attempt('', () => reportGuesses(compiler, model.Class, guesses));
  }
  addFieldChecks(plan);
  return fields;
}

function construct({ compiler, model, name }: RecordPlan, args: unknown[]): object {
  const Class = model!.Class as new (...args: unknown[]) => object;
  try {
    return new Class(...args);
  } catch (cause) {
    if (model!.options.args) throw cause;
    // The constructor may work later, and then show fields that are not known now.
    compiler.isStale ||= !!model!.probe().failed;
    if (Class.length === 0) throw cause;
    const reason = `The constructor of ${name} threw when called with no arguments`;
    throw refusal(
      'user-code',
      [reason, 'Declare them: @Serialize({ args }), or build it with create.'],
      { cause },
    );
  }
}

/** Refuses a value unless it is of this class, or of a subclass that may be saved as it. */
export function checkStandsForBase(value: unknown, { model, name, compiler }: RecordPlan): void {
  const { Class } = model!;
  if (!(value instanceof (Class as ObjectConstructor))) throw mismatch(withArticle(name), value);
  checkNotExcluded(classOfValue(value));
  const added = lineageOf(classOfValue(value)!).filter((Level) => !isSubclass(Class, Level));
  const hasHandler = added.some((Level) => compiler.handlerFor(Level));
  if (!hasHandler && !added.some(annotationsOf)) return;
  throw refusal('subtype', [
    `Found ${describeValue(value)}, which would load as ${withArticle(name)}`,
    hasHandler
      ? 'A custom serializer cannot write a tag, so register one for the base instead.'
      : 'Give it a tag: @Serialize({ tag }).',
  ]);
}

/** The codec for a place typed as a class. */
export function placeCodec(plan: RecordPlan): Codec {
  const { compiler, name, scope } = plan;
  const Class = plan.model!.Class as ObjectConstructor;
  const { prototype } = Class;
  const holds = (value: unknown): boolean => value instanceof Class;
  const checked = new WeakSet<object>();
  const checkOther = (value: unknown): void => {
    if (isObject(value) && checked.has(Object.getPrototypeOf(value))) return;
    plan.checkOther(value);
    if (holds(value)) checked.add(Object.getPrototypeOf(value));
  };
  let codec: Codec = {
    ...planCodec(plan),
    expected: withArticle(name),
    holds,
    loadsAs: () => Class,
    save(writer, value, state) {
      if (!isObject(value) || Object.getPrototypeOf(value) !== prototype) checkOther(value);
      plan.record.save(writer, value, state);
    },
    parts: (value, visit) => visitFields(plan.subtypes?.forValue(value) ?? plan, value, visit),
    // An instance was checked when it was made, but not against these type arguments.
    isSettled: scope.args.every((arg) => arg === compiler.seams.byValue!(compiler)),
  };
  const { place, quickPlace } = compiler.seams;
  codec = (discriminatorOf(Class) === undefined ? quickPlace : place)?.(codec, plan) ?? codec;
  // With `structural` an object that is no instance comes back as one, unlike in its other places.
  return compiler.identity.container(
    codec,
    compiler.options.structural ? { owner: plan, when: (value) => !holds(value) } : undefined,
  );
}
