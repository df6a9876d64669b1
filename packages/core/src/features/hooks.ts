import { builtInName } from '../base/objects';
import type { Save } from '../contract/codec';
import type { AfterLoading } from '../contract/compiler';
import type { Feature } from '../contract/feature';
import type { Hook, HookName } from '../contract/model';
import type { Field, RecordPlan } from '../contract/plan';
import type { Locals } from '../contract/state';
import type { Class } from '../contract/type';
import { lineageOf } from '../annotations/types';
import { reportGuesses } from '../kernel/guess';

/** `@BeforeSave`, `@AfterSave`, `@BeforeLoad` and `@AfterLoad`. */
export const hooks: Feature = {
  name: 'hooks',
  turn: 4,
  guesses: ({ hooks, Class }) =>
    hooks
      .filter(
        ({ name }) =>
          builtInName(Object.getOwnPropertyDescriptor(ownerOf(Class, name), name)?.value) ===
          'AsyncFunction',
      )
      .map(promiseGuess),
  plan(plan) {
    if (!plan.model?.hooks.some(({ when }) => when === 'BeforeLoad')) return;
    const { construct } = plan;
    plan.Plain = undefined;
    plan.construct = (state, args) => {
      const instance = construct(state, args);
      runOwnHooks(plan, 'BeforeLoad', instance, state.locals);
      return instance;
    };
  },
  record(record, plan) {
    const [onSave, onLoad] = [
      hasHooks(plan, 'BeforeSave') || hasHooks(plan, 'AfterSave'),
      hasHooks(plan, 'AfterLoad'),
    ];
    if (!onSave && !onLoad) return record;
    const afterLoad: AfterLoading = (instance, _, __, { locals }) =>
      runHooks(plan, 'AfterLoad', instance as object, locals);
    return {
      ...record,
      save: onSave ? withSaveHooks(plan, record.save) : record.save,
      load: onLoad ? plan.compiler.identity.whenLoaded(record.load, afterLoad) : record.load,
    };
  },
};

function ownerOf(Class: Class, name: string | symbol): unknown {
  return (
    lineageOf(Class).findLast(({ prototype }) => Object.hasOwn(prototype as object, name))
      ?.prototype ?? {}
  );
}

function promiseGuess({ when, name }: Hook): string {
  return `${String(name)} is a @${when} hook that returns a promise, which nothing awaits. Make it synchronous.`;
}

function flattenedIn({ fields }: RecordPlan): Field[] {
  return fields.filter(
    ({ declaration, save, isLoaded }) => declaration.flatten && (save || isLoaded),
  );
}

function hasHooks(plan: RecordPlan, when: HookName): boolean {
  return (
    !!plan.model?.hooks.some((hook) => hook.when === when) ||
    flattenedIn(plan).some(({ codec }) => hasHooks(codec.plan!, when))
  );
}

/** Calls the hooks of an instance alone. An object that `structural` saves in its place has none. */
export function runOwnHooks(
  { model, compiler }: RecordPlan,
  when: HookName,
  instance: object,
  locals: Locals,
): void {
  if (!model || !(instance instanceof (model.Class as ObjectConstructor))) return;
  for (const hook of model.hooks) {
    if (hook.when !== when) continue;
    const result = Reflect.apply(hook.method(instance) as () => unknown, instance, locals) as
      Promise<void> | undefined;
    if (typeof result?.then !== 'function') continue;
    // The refusal that follows stands for whatever it rejects with.
    if (compiler.guesses === 'error') result.then(undefined, () => {});
    reportGuesses(compiler, model.Class, [promiseGuess(hook)]);
  }
}

/** Calls the hooks of an instance, and those of its flattened members as if they were nested. */
export function runHooks(plan: RecordPlan, when: HookName, instance: object, locals: Locals): void {
  if (when === 'BeforeSave') runOwnHooks(plan, when, instance, locals);
  for (const { codec, get } of flattenedIn(plan)) {
    const part = get(instance);
    if (codec.holds(part)) runHooks(codec.plan!, when, part as object, locals);
  }
  if (when !== 'BeforeSave') runOwnHooks(plan, when, instance, locals);
}

function withSaveHooks(plan: RecordPlan, save: Save): Save {
  return (writer, instance, state) => {
    const after = (): void => runHooks(plan, 'AfterSave', instance as object, state.locals);
    runHooks(plan, 'BeforeSave', instance as object, state.locals);
    save(writer, instance, state);
    if (state.graph) state.graph.whenWritten(after);
    else after();
  };
}
