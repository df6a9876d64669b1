import type { Wording } from '../base/error';
import type { Dictionary } from '../base/objects';
import { within } from '../base/unwind';
import { annotationError, describeValue } from '../base/wording';
import type { RecordPlan } from '../contract/plan';
import { classOfValue } from '../annotations/types';
import { AMBIGUOUS } from '../model/class-model';
import { isData, leftOutByAccident } from '../model/guesses';
import { isExcludedValue } from '../model/lineage';
import { reportGuesses } from './guess';

/** Makes a class's plan notice, on each instance, the fields that it would lose. */
export function addFieldChecks(plan: RecordPlan): void {
  const { compiler } = plan;
  const model = plan.model!;
  const isGuessing = compiler.guesses !== 'allow';
  const guess = (text: string | undefined): void =>
    reportGuesses(compiler, model.Class, text ? [text] : []);
  const leftOut = isGuessing && leftOutByAccident(model);
  const known = new Set(model.members.map(({ name }) => name));
  const onUnknown = leftOut
    ? (instance: Dictionary, name: string) => isData(instance[name]) && guess(leftOut(name))
    : model.mode !== 'marked' &&
      ((instance: Dictionary, name: string) => refuseField(plan, instance, name));

  if (onUnknown) {
    // Most instances have the fields of a fresh one in the same order, which saves the look-ups.
    const usual = (plan.usualFields = Object.keys(model.probe().instance ?? {}));
    plan.checkFields = (instance) => {
      let next = 0;
      for (const name in instance) {
        if (name === usual[next]) next++;
        else if (!known.has(name) && holdsData(instance as Dictionary, name))
          onUnknown(instance as Dictionary, name);
      }
    };
    if (!leftOut && model.probe().failed) plan.checkLoaded = plan.checkFields;
  }
}

/** Whether an instance has a value of its own under this name that would be missed. */
export function holdsData(instance: Dictionary, name: string): boolean {
  return (
    Object.hasOwn(instance, name) &&
    instance[name] !== undefined &&
    !isExcludedValue(instance[name])
  );
}

function refuseField(
  { compiler, model, name: owner }: RecordPlan,
  instance: Dictionary,
  name: string,
): never {
  const { Class, mode, options, probe } = model!;
  const mark = 'Mark it @Serialize(Type) or @DontSerialize';
  let wording: Wording = [
    `${owner}.${name} is not a field of a fresh instance: it was assigned later, or erased by the compiler`,
    `${mark}, or set useDefineForClassFields.`,
  ];
  if (classOfValue(instance) !== Class) {
    wording = [
      `Found ${describeValue(instance)}, whose field ${name} would be lost as ${owner}`,
      'Give the subclass a tag: @Serialize({ tag }).',
    ];
  } else if (mode === 'ambiguous') {
    wording = [`${owner}.${name}: ${AMBIGUOUS}`];
  } else if (options.create) {
    wording = [
      `${owner}.${name} is unknown, because a class with create is never constructed to find its fields`,
      `${mark}, or set fields: 'marked'.`,
    ];
  } else if (probe().failed) {
    compiler.isStale = true;
    wording = [
      `${owner}.${name} is unknown, because the constructor threw when it was called to find the fields`,
      `${mark}, or declare args.`,
    ];
  }
  throw within(annotationError(...wording), name);
}
