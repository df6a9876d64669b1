import type { Feature } from '../contract/feature';
import { bigIntKind } from '../kinds/bigint';
import { binaryKind } from '../kinds/binary';
import { errorKind } from '../kinds/error';
import { mapCodec } from '../kinds/map';
import { regExpKind } from '../kinds/regexp';
import { setCodec } from '../kinds/set';
import { isBuiltIn } from '../kinds/shared/built-in-check';
import { stringCodec } from '../kinds/string';
import { temporalKind } from '../kinds/temporal';
import { urlKind } from '../kinds/url';

/** `BigInt`. */
export const bigints: Feature = { name: 'bigints', classes: [bigIntKind] };

/** `ArrayBuffer`, `Buffer` and the typed arrays. */
export const binary: Feature = { name: 'binary', classes: [binaryKind] };

/** `Error` and the standard error classes. */
export const errors: Feature = { name: 'errors', classes: [errorKind] };

/** The classes of `Temporal`. */
export const temporal: Feature = { name: 'temporal', classes: [temporalKind] };

/** `RegExp` and `URL`, and a `Map` or `Set` that is saved with no type. */
export const builtIns: Feature = {
  name: 'builtIns',
  classes: [regExpKind, urlKind],
  forBuiltInValue(value, item, compiler) {
    if (isBuiltIn(value, Set)) return compiler.once([Set, item], () => setCodec(compiler, item));
    if (isBuiltIn(value, Map)) {
      const key = [...(value as Map<unknown, unknown>).keys()].every(stringCodec.holds)
        ? stringCodec
        : item;
      return compiler.once([Map, key, item], () => mapCodec(compiler, key, item));
    }
    const Class = [RegExp, URL, ArrayBuffer, Uint8Array].find((Class) => isBuiltIn(value, Class));
    return Class && compiler.root(Class);
  },
};
