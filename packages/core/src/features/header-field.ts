import type { Codec } from '../contract/codec';
import type { Field } from '../contract/plan';

/** The field for a tag or a version that no member holds. It is read, and not kept. */
export function headerField(key: string, codec: Codec, get: Field['get']): Field {
  return {
    name: '',
    key,
    aliases: [],
    declaration: {},
    codec,
    argument: -1,
    isHeader: true,
    isLoaded: true,
    optional: true,
    mayBeUndefined: false,
    hasSetter: true,
    initial: () => undefined,
    hasValue: () => true,
    get,
    set() {},
    save: codec.save,
    load: codec.load,
  };
}
