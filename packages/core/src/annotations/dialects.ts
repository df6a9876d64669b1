import { isObject } from '../base/objects';
import { annotationError } from '../base/wording';
import type { Access } from '../contract/model';
import type { Class } from '../contract/type';
import { editAnnotations, type Mark } from './registry';

/** The part of a mark that does not depend on what was decorated. */
export type MarkContent = Omit<Mark, 'name' | 'kind' | 'access'>;

/** Whether these are the arguments that a compiler passes to a decorator, short of a legacy class. */
export function isDecoratorCall([target, second, third]: unknown[]): boolean {
  return (
    isContext(second) ||
    typeof third === 'number' ||
    (target instanceof Object && ['string', 'symbol'].includes(typeof second))
  );
}

/** The class that is being decorated, or `undefined` if it is a member. */
export function decoratedClass([target, second, third]: unknown[]): Class | undefined {
  // But for this index, a legacy decorator on a constructor's parameter looks like one on the class.
  if (typeof third === 'number') {
    throw annotationError(
      'A parameter cannot be decorated. Declare it as a field, or name it in the class option args or members.',
    );
  }
  const isClass = isContext(second) ? second.kind === 'class' : second === undefined;
  return isClass ? (target as Class) : undefined;
}

/** Records a mark on the member that a decorator call is about, in either dialect. */
export function markMember([target, second, descriptor]: unknown[], content: MarkContent): void {
  let owner: object, place: Pick<Mark, 'name' | 'kind' | 'access' | 'isLegacy'>;
  if (isContext(second)) {
    if (!second.metadata) {
      throw annotationError('Standard decorators need decorator metadata, from TypeScript 5.2 on.');
    }
    const context = second as ClassMemberDecoratorContext;
    owner = context.metadata;
    place = {
      name: context.name,
      kind: context.static ? 'static' : context.kind,
      access: context.private ? privateAccess(context.access as Access) : undefined,
    };
  } else {
    const isStatic = typeof target === 'function';
    const { get, set, value } = (descriptor ?? {}) as PropertyDescriptor;
    owner = isStatic ? target : (target as object).constructor;
    place = {
      name: second as string,
      isLegacy: true,
      kind: isStatic ? 'static' : get || set ? 'getter' : value ? 'method' : 'field',
    };
  }
  editAnnotations(owner).marks.push({ ...content, ...place });
}

/** Whether this is the second argument of a standard decorator. */
export function isContext(value: unknown): value is DecoratorContext {
  return isObject(value) && 'kind' in value && 'addInitializer' in value;
}

/** Some compilers follow an earlier draft, in which the instance is `this` and not an argument. */
function privateAccess({ get, set }: Access): Access {
  return {
    get: get && ((instance) => get.call(instance, instance)),
    set:
      set &&
      ((instance, value) =>
        Reflect.apply(set, instance, set.length === 1 ? [value] : [instance, value])),
  };
}
