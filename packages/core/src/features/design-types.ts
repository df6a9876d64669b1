// Gives legacy decorators their `design:type`. It has to be loaded before any class is.
import 'reflect-metadata/lite';
import type { Naming } from '../contract/annotations';
import type { Feature } from '../contract/feature';
import type { ClassModel } from '../contract/model';
import type { Class } from '../contract/type';
import { lineageOf } from '../annotations/types';
import { isExcluded } from '../model/lineage';
import { applyNaming } from '../model/naming';
import { reportGuesses } from '../kernel/guess';
import { designTypeOf } from '../kernel/member-type';

/** How many unknown keys of one class are remembered as harmless. */
const REMEMBERED_KEYS = 1000;

/** The types that the compiler records for members with legacy decorators. */
export const designTypes: Feature = {
  name: 'designTypes',
  plan(plan) {
    const { model, compiler } = plan;
    if (model?.mode !== 'all' || compiler.guesses === 'allow' || hasStandardDecorators(model.Class))
      return;
    const harmless = new Set<string>();
    plan.takers.push((key) => {
      if (harmless.has(key)) return;
      const name = erasedFieldFor(key, model, model.options.naming ?? compiler.options.naming);
      const fix = 'Mark it @Serialize(Type) or @DontSerialize, or set useDefineForClassFields.';
      if (name)
        reportGuesses(compiler, model.Class, [
          `${name} is in the input but is not loaded, because the compiler erased the field. ${fix}`,
        ]);
      // A copy, since a slice of the input would keep all of the input alive.
      if (harmless.size < REMEMBERED_KEYS && key.length < 100) harmless.add([...key].join(''));
    });
  },
};

function hasStandardDecorators(Class: Class): boolean {
  return lineageOf(Class).every((Level) => Object.hasOwn(Level, Symbol.metadata));
}

/** The field that has this key and a recorded type, but that the class does not know. */
function erasedFieldFor(
  key: string,
  { Class, members }: ClassModel,
  naming: Naming | undefined,
): string | undefined {
  const camelCase = key
    .replace(/(?<=[^_])[-_](.)/gu, (_, first) => first.toUpperCase())
    .replace(/^./u, (first) => first.toLowerCase());
  return [key, camelCase].find((name) => {
    const type = designTypeOf(Class, name);
    const isField = type && !(name in (Class.prototype as object)) && !isExcluded(type);
    return (
      isField &&
      applyNaming(name, naming) === key &&
      !members.some((member) => member.name === name)
    );
  });
}
