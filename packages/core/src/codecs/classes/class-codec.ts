import { withArticle } from '../../base/wording';
import { isObject } from '../../base/objects';
import type { Codec } from '../codec';
import type { InstanceCodec } from './instance';
import { checkStandsForBase, Subtypes } from './subtypes';

/** The codec for a place typed as a class: it picks the class to save or build. */
export function classCodec(instance: InstanceCodec): Codec {
  const { Class, name } = instance.model;
  const { prototype } = Class;
  const common = {
    kind: 'class',
    expected: withArticle(name),
    of: instance.scope.args,
    instance,
    holds: (value: unknown) => value instanceof (Class as ObjectConstructor),
  } as const;
  if (instance.discriminator !== undefined) {
    const subtypes = new Subtypes(instance);
    return {
      ...common,
      subtypes,
      loadsAs: (value) => subtypes.forValue(value).model.Class,
      save: (writer, value, state) => subtypes.forValue(value).save(writer, value, state),
      load: (reader, state) => subtypes.forRecord(reader, state).load(reader, state),
    };
  }
  const standIns = new WeakSet<object>();
  const checkOther = (value: unknown): void => {
    if (isObject(value) && standIns.has(Object.getPrototypeOf(value))) return;
    checkStandsForBase(value, instance);
    standIns.add(Object.getPrototypeOf(value));
  };
  return {
    ...common,
    loadsAs: () => Class,
    save(writer, value, state) {
      if (!isObject(value) || Object.getPrototypeOf(value) !== prototype) checkOther(value);
      instance.save(writer, value, state);
    },
    load: (reader, state) => instance.load(reader, state),
  };
}
