import type { Feature } from '../contract/feature';
import { arrayKind } from '../kinds/array';
import { booleanKind } from '../kinds/boolean';
import { byValue } from '../kinds/by-value';
import { dateKind } from '../kinds/date';
import { numberKind } from '../kinds/number';
import { stringKind } from '../kinds/string';

/** What every serializer has: strings, numbers, booleans, dates, arrays, and `save` with no type. */
export const basics: Feature & { readonly kinds: unknown } = {
  name: 'basics',
  classes: [stringKind, numberKind, booleanKind, dateKind],
  // Named here so that no bundler drops it: `[T]` finds it by its name alone.
  kinds: [arrayKind],
  byValue: (compiler) => byValue(compiler).codec,
  codecOfValue: (value, compiler) => byValue(compiler).codecOf(value),
};
