import type { Feature } from '../contract/feature';
import type { Field } from '../contract/plan';

/** The option `nulls`, of a class or of a serializer. */
export const nulls: Feature = {
  name: 'nulls',
  plan(plan) {
    if (plan.nulls) plan.fields = plan.fields.map(skippingNull);
  },
};

function skippingNull(field: Field): Field {
  const { codec, optional, initial } = field;
  const admitsNull = codec.forms().some((form) => form.as === 'null');
  // Where an absent key would be an error, `t.fallback` is the better answer to a null.
  const fallsBack = codec.forgives && !optional && initial() === undefined;
  return { ...field, skipsNull: !admitsNull && !fallsBack };
}
