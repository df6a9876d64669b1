import { isObject } from '../base/objects';
import type { Feature } from '../contract/feature';
import { isConstant, sameData } from '../model/constant-defaults';
import { nearestDecorated } from '../model/lineage';

/** The serializer's option `omitDefaults`. */
export const omitDefaults: Feature = {
  name: 'omitDefaults',
  field(field, { compiler, model }, member) {
    const { options, archive, settings } = compiler;
    const { declaration, omit, get } = field;
    if (!options.omitDefaults || archive.fillsAbsentKeys) return field;
    if (!field.hasSetter || !member.isField || declaration.required || declaration.saveOnly)
      return field;
    // An argument or a hook may change a default, and even an empty array may be shared.
    if (model!.options.args || model!.hooks.some(({ when }) => when === 'BeforeLoad')) return field;
    const initial = field.initial();
    if (initial === undefined || (isObject(initial) && settings.references)) return field;
    // An undecorated subclass may be loaded as its base, so the two must agree.
    const classes = new Set([model!.Class, nearestDecorated(model!.Class)!]);
    if (![...classes].every((Class) => isConstant(Class, initial, get))) return field;
    return {
      ...field,
      mayBeAbsent: true,
      omit: (value) => !!omit?.(value) || sameData(initial, value),
    };
  },
};
