import { annotationError, describeValue } from '../../base/wording';
import { within } from '../../base/unwind';
import { AMBIGUOUS, type ClassModel, isExcludedValue } from '../../model/class-model';
import type { Dictionary } from '../../base/objects';

/** Where every field is saved: refuses an instance that has a field that the model does not know. */
export function fieldCheck(model: ClassModel): ((instance: object) => void) | undefined {
  if (model.mode === 'marked') return undefined;
  const usual = Object.keys(model.probe().instance ?? {});
  const known = new Set(model.members.map(({ name }) => name));
  return (instance) => {
    let next = 0;
    for (const name in instance) {
      if (name === usual[next]) next++;
      else if (!known.has(name)) refuseUnlessEmpty(model, instance as Dictionary, name);
    }
  };
}

function refuseUnlessEmpty(model: ClassModel, instance: Dictionary, name: string): void {
  if (
    !Object.hasOwn(instance, name) ||
    instance[name] === undefined ||
    isExcludedValue(instance[name])
  )
    return;
  const { error } = model.probe();
  const Actual = Object.getPrototypeOf(instance).constructor;
  let reason = `${model.name}.${name} `;
  if (Actual !== model.Class) {
    reason = `Found ${describeValue(instance)}, whose field ${name} would be lost as ${model.name}. Give the subclass a tag: @Serialize({ tag }).`;
  } else if (model.mode === 'ambiguous') {
    reason = `${model.name}.${name}: ${AMBIGUOUS}`;
  } else if (error) {
    reason +=
      'is unknown, because the constructor threw when it was called to find the fields. Mark it @Serialize(Type) or @DontSerialize, or declare args.';
  } else {
    reason +=
      'is not a field of a fresh instance: it was assigned later, or erased by the compiler. Mark it @Serialize(Type) or @DontSerialize, or set useDefineForClassFields.';
  }
  throw within(annotationError(reason), name);
}
