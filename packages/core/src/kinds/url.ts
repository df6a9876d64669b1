import { attempt } from '../base/objects';
import type { Codec } from '../contract/codec';
import type { ClassKind } from '../contract/kind';
import { checkBuiltIn, isBuiltIn } from './shared/built-in-check';
import { scalar } from './shared/scalar';

const urlCodec: Codec = {
  ...scalar({ kind: 'url' }, { as: 'string' }),
  expected: 'a URL',
  holds: (value) => isBuiltIn(value, URL),
  save(writer, value) {
    checkBuiltIn(value, URL);
    writer.writeUrl((value as URL).href);
  },
  load(reader) {
    const start = reader.mark();
    const href = reader.readUrl();
    const value = attempt(() => new URL(href));
    if (!value) throw reader.error('invalid-value', 'The text is not a valid absolute URL', start);
    return value;
  },
};

/** `URL`. */
export const urlKind: ClassKind = (Class, { identity }) =>
  Class === URL ? identity.value(urlCodec) : undefined;
