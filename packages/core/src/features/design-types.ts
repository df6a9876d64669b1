// Gives legacy decorators their `design:type`. It has to be loaded before any class is.
import 'reflect-metadata/lite';
import type { Naming } from '../contract/annotations';
import type { Feature } from '../contract/feature';
import type { ClassModel } from '../contract/model';
import type { RecordPlan } from '../contract/plan';
import { lineageOf } from '../annotations/types';
import { isExcluded } from '../model/lineage';
import { applyNaming } from '../model/naming';
import { reportGuesses } from '../kernel/guess';
import { designTypeOf } from '../kernel/member-type';

/** How many unknown keys of one class are remembered as harmless. */
const REMEMBERED_KEYS = 1000;

/** No member's name has more words, and input may make a key as long as it likes. */
const MOST_WORDS = 12;

/** The types that the compiler records for members with legacy decorators. */
export const designTypes: Feature = {
  name: 'designTypes',
  plan(plan) {
    const { compiler } = plan;
    const models = compiler.guesses === 'allow' ? [] : modelsIn(plan).filter(mayHaveErasedFields);
    if (models.length === 0) return;
    const harmless = new Set<string>();
    plan.takers.push((key) => {
      if (harmless.has(key)) return;
      for (const model of models) {
        const name = erasedFieldFor(key, model, model.options.naming ?? compiler.options.naming);
        const fix = 'Mark it @Serialize(Type) or @DontSerialize, or set useDefineForClassFields.';
        if (name)
          reportGuesses(compiler, model.Class, [
            `${name} is in the input but is not loaded, because the compiler erased the field. ${fix}`,
          ]);
      }
      // A copy, since a slice of the input would keep all of the input alive.
      if (harmless.size < REMEMBERED_KEYS && key.length < 100) harmless.add([...key].join(''));
    });
  },
};

/** The classes whose members a record holds: its own, or the one that it is derived from, and the flattened ones. */
function modelsIn(plan: RecordPlan): ClassModel[] {
  const { model } = plan.origin ?? plan;
  const flattened = plan.fields.filter(
    ({ declaration, isLoaded }) => declaration.flatten && isLoaded,
  );
  return [...(model ? [model] : []), ...flattened.flatMap(({ codec }) => modelsIn(codec.plan!))];
}

/** Standard decorators record no types. */
function mayHaveErasedFields({ mode, Class }: ClassModel): boolean {
  return (
    mode === 'all' && !lineageOf(Class).every((Level) => Object.hasOwn(Level, Symbol.metadata))
  );
}

/** The names that `naming` may have made a key from, such as `userId` and `userID` for `user_id`. */
function namesFor(key: string): string[] {
  const [first = '', ...words] = key.split(/(?<=[^_])[-_]|(?<=\p{Ll})(?=\p{Lu})/u, MOST_WORDS);
  const withAcronymAt = (acronym: number): string =>
    first.toLowerCase() +
    words
      .map((word, index) =>
        word.replace(index === acronym ? /.+/u : /./u, (letters) => letters.toUpperCase()),
      )
      .join('');
  return [key, withAcronymAt(-1), ...words.map((_, index) => withAcronymAt(index))];
}

/** The field that has this key and a recorded type, but that the class does not know. */
function erasedFieldFor(
  key: string,
  { Class, members }: ClassModel,
  naming: Naming | undefined,
): string | undefined {
  return namesFor(key).find((name) => {
    const type = designTypeOf(Class, name);
    const isField = type && !(name in (Class.prototype as object)) && !isExcluded(type);
    return (
      isField &&
      applyNaming(name, naming) === key &&
      !members.some((member) => member.name === name)
    );
  });
}
