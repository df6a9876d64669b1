import type { Dictionary } from '../base/objects';
import { withArticle } from '../base/wording';
import type { Feature } from '../contract/feature';
import type { RecordPlan } from '../contract/plan';
import { isData } from '../model/guesses';
import { reportGuesses } from '../kernel/guess';
import { designTypeOf } from '../kernel/member-type';
import { checkHasMembers, fromAnyObject } from '../kinds/shared/foreign';

/** The serializer's option `structural`. */
export const structural: Feature = {
  name: 'structural',
  // After the features that give a field an `omit`, so that none of them sees a hidden member.
  turn: 5,
  field(field, { compiler, model }, member) {
    if (!compiler.options.structural) return field;
    const { Class } = model!;
    // A getter works on the object that stands for the instance.
    const computed = (source: object): unknown =>
      Reflect.get(Class.prototype as object, field.name, source);
    return fromAnyObject(
      compiler,
      field,
      Class,
      field.hasSetter || member.access ? undefined : computed,
    );
  },
  plan(plan) {
    const { compiler, model, name } = plan;
    if (!compiler.options.structural || !model) return;
    plan.checkOther = (value) => checkHasMembers(value, withArticle(name));
    plan.usualFields = undefined;
    plan.checkFields =
      model.mode === 'all' && compiler.guesses !== 'allow' ? erasedFieldCheck(plan) : undefined;
  },
};

/** Other fields are left out on purpose, but not one that the class declares and the compiler erased. */
function erasedFieldCheck({ compiler, model }: RecordPlan): (value: object) => void {
  const { Class, members } = model!;
  const harmless = new Set(members.map(({ name }) => name));
  const isErased = (name: string): boolean => members.length === 0 || !!designTypeOf(Class, name);
  return (value) => {
    if (Object.getPrototypeOf(value) !== Class.prototype) return;
    for (const name in value) {
      if (harmless.has(name) || !isErased(name) || !isData((value as Dictionary)[name])) continue;
      reportGuesses(compiler, Class, [
        `${name} is left out, because the compiler erased the field. Mark it @Serialize(Type) or @DontSerialize.`,
      ]);
    }
  };
}
