import { annotationError } from '../../base/wording';
import type { Feature } from '../../contract/feature';
import { hasRest, versionOf } from '../../kernel/special-keys';
import { assembled } from './assembly';
import { checkCombination } from './combinations';

/** The member option `flatten`. */
export const flatten: Feature = {
  name: 'flatten',
  field(field) {
    if (!field.declaration.flatten) return field;
    checkCombination(field);
    const { plan } = field.codec;
    plan?.link();
    if (!plan?.model || plan.subtypes || versionOf(plan) > 1 || hasRest(plan))
      throw annotationError(
        'flatten needs an annotated class with no tag, subtypes, version, rest or custom serializer.',
      );
    return field;
  },
  plan(plan) {
    if (plan.fields.some(({ declaration }) => declaration.flatten)) plan.assemble = assembled;
  },
};
