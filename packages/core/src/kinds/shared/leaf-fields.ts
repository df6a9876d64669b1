import type { Field, RecordPlan } from '../../contract/plan';
import { hasRest } from '../../kernel/special-keys';

/** The fields of a record that have keys of their own: those of a flattened member take its place. */
export function leafFields({ fields }: RecordPlan): Field[] {
  return fields.flatMap((field) => {
    if (field.declaration.rest) return [];
    if (!field.declaration.flatten) return field;
    return leafFields(field.codec.plan!).map((inner) => ({
      flattenedFrom: field.codec.plan!.model!.Class,
      ...inner,
      isLoaded: field.isLoaded && inner.isLoaded,
      save: field.save && inner.save,
    }));
  });
}

/** Whether `load` refuses a record that lacks this field. */
export function isRequired({ isLoaded, optional, declaration, initial }: Field): boolean {
  return isLoaded && !optional && (!!declaration.required || initial() === undefined);
}

/** Whether a record can have this key. */
export function mayWrite(plan: RecordPlan, key: string): boolean {
  plan.link();
  return keysOf(plan).includes(key) || hasRest(plan);
}

/** The keys and aliases that a record knows. */
export function keysOf({ record }: RecordPlan): string[] {
  return (
    record?.slots.flatMap(({ key, path, aliases }) => (path ? path[0] : [key, ...aliases])) ?? []
  );
}
