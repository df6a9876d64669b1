import { attempt } from '../base/objects';
import type { Codec } from '../contract/codec';
import type { ClassKind } from '../contract/kind';
import { checkBuiltIn, isBuiltIn } from './shared/built-in-check';
import { scalar } from './shared/scalar';

const regExpCodec: Codec = {
  ...scalar({ kind: 'regexp' }, { as: 'string' }),
  expected: 'a RegExp',
  holds: (value) => isBuiltIn(value, RegExp),
  save(writer, value) {
    checkBuiltIn(value, RegExp);
    writer.writeRegExp((value as RegExp).source, (value as RegExp).flags);
  },
  load(reader) {
    const start = reader.mark();
    const parts = reader.readRegExp();
    const value = attempt(() => new RegExp(...parts));
    if (!value) throw reader.error('invalid-value', 'The text is not a valid RegExp', start);
    return value;
  },
};

/** `RegExp`. */
export const regExpKind: ClassKind = (Class, { identity }) =>
  Class === RegExp ? identity.value(regExpCodec) : undefined;
