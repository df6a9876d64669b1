import { annotationError } from '../../base/wording';
import { tryToConstruct } from '../../model/probe';
import { isObject } from '../../base/objects';
import type { Field } from './fields';
import type { InstanceCodec } from './instance';

/**
 * Sees to it that a saved argument comes back. A constructor may tidy one, by trimming it say,
 * since what it stores then passes through it unchanged. If it scales one, or `args` are in the
 * wrong order, the saved value is assigned.
 */
export function restoreArguments(
  { model, fields }: InstanceCodec,
  args: readonly unknown[],
  instance: object,
): void {
  const isChanged = ({ argument, get }: Field): boolean =>
    argument >= 0 &&
    args[argument] !== undefined &&
    !isObject(args[argument]) &&
    !Object.is(get(instance), args[argument]);
  if (!fields.some(isChanged)) return;
  const stored = [...args];
  for (const { argument, get } of fields) if (argument >= 0) stored[argument] = get(instance);
  const again = tryToConstruct(model.Class, stored).instance;
  for (const { argument, get, set, hasSetter, member } of fields.filter(isChanged)) {
    if (again && Object.is(get(again), stored[argument])) continue;
    if (!hasSetter) {
      throw annotationError(
        `The constructor of ${model.name} changes ${member.name} each time, so it cannot be loaded. Check the order of args, or use a custom serializer.`,
      );
    }
    set(instance, args[argument]);
  }
}
