import { annotationError, nameOf } from '../base/wording';
import type { Feature } from '../contract/feature';
import type { Handler, Handlers } from '../contract/handler';
import type { Class } from '../contract/type';
import { registry } from '../annotations/registry';
import { isExcluded } from '../model/lineage';
import { ownHandler } from '../kernel/handlers';
import { handlerCodec } from '../kinds/custom/custom';

/** Custom serializers that are registered for a class, or are its `static serializer`. */
export const handlers: Feature = {
  name: 'handlers',
  handlerCodec,
  findHandler: (overrides, Class) =>
    registered(overrides, Class) ?? registered(registry.handlers, Class) ?? ownHandler(Class),
};

/** An exact class beats a family, and no family takes in a class that is excluded. */
function registered({ byClass, byFamily }: Handlers, Class: Class): Handler | undefined {
  const exact = byClass.get(Class);
  if (exact) return exact;
  const matches = [...byFamily].filter(([when]) => when(Class) && !isExcluded(Class));
  if (matches.length > 1)
    throw annotationError(
      `Two custom serializers with when match ${nameOf(Class)}`,
      'Narrow one, or register the class itself.',
    );
  return matches[0]?.[1](Class);
}
