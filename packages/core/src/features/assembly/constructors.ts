import { alike } from '../../base/alike';
import { refusal } from '../../base/error';
import { annotationError, describeValue, withArticle } from '../../base/wording';
import type { Feature } from '../../contract/feature';
import type { Field, RecordPlan } from '../../contract/plan';
import { tryToConstruct } from '../../model/probe';
import { assembled } from './assembly';
import { checkCombination } from './combinations';

/** The class options `args` and `create`. */
export const constructors: Feature = {
  name: 'constructors',
  field(field, { model }) {
    checkCombination(field);
    if (field.isGuessed && model!.options.create)
      throw annotationError(
        'A class with create is never constructed, so each member needs a type.',
      );
    return field;
  },
  plan(plan) {
    const { args, create } = plan.model?.options ?? {};
    if (!args && !create) return;
    if (args && create) throw annotationError('args cannot be combined with create. Keep one.');
    const { construct } = plan;
    plan.assemble = assembled;
    plan.construct = create
      ? (state, [members] = []) => created(plan, create(members as never, state.locals[0]))
      : (state, given = []) => restoreArguments(plan, given, construct(state, given));
  },
};

function created({ model, name }: RecordPlan, instance: unknown): object {
  if (instance instanceof (model!.Class as ObjectConstructor)) return instance;
  throw refusal('user-code', [
    `create gave ${describeValue(instance)} for ${withArticle(name)}`,
    'It must return an instance at once, so a subclass needs a create of its own.',
  ]);
}

/**
 * Sees to it that the saved arguments come back. A constructor may tidy one, by trimming or copying
 * it say, since what it stores then passes through it unchanged. If it scales one, or `args` are in
 * the wrong order or are not its parameters at all, the saved value is assigned.
 */
function restoreArguments(plan: RecordPlan, args: readonly unknown[], instance: object): object {
  const passed = plan.fields.filter(({ argument }) => argument >= 0);
  const isChanged = ({ argument, get }: Field): boolean =>
    args[argument] !== undefined && !alike(get(instance), args[argument]);
  if (!passed.some(isChanged)) return instance;
  const stored = [...args];
  for (const { argument, get } of passed) stored[argument] = get(instance);
  const again = tryToConstruct(plan.model!.Class, stored).instance;
  const isStable = ({ argument, get }: Field): boolean =>
    !!again && alike(get(again), stored[argument]);
  const tookAnother = ({ argument }: Field): boolean =>
    stored[argument] !== undefined &&
    !alike(args[argument], stored[argument]) &&
    args.some((arg) => alike(arg, stored[argument]));
  const isLost = (one: Field): boolean => isChanged(one) && stored[one.argument] === undefined;
  const wrong = passed.filter(
    (one) =>
      ((isChanged(one) || tookAnother(one)) && !isStable(one)) || (isLost(one) && !one.optional),
  );
  // If one is wrong, another may only look tidied: two that changed places may be equal, say.
  const suspect = wrong.length > 0 ? passed.filter((one) => tookAnother(one) || isLost(one)) : [];
  for (const field of new Set([...wrong, ...suspect])) {
    if (!field.hasSetter || Object.isFrozen(instance)) {
      throw annotationError(
        `The constructor of ${plan.name} changes ${field.name} each time, so it cannot be loaded`,
        'Check the order of args, or use a custom serializer.',
      );
    }
    field.set(instance, args[field.argument]);
  }
  return instance;
}
