import { type Dictionary, isPlainObject } from '../base/objects';
import type { Feature } from '../contract/feature';
import { isSubclass } from '../annotations/types';
import { holdsData } from '../kernel/field-checks';
import { reportGuesses } from '../kernel/guess';
import { bigIntKind } from '../kinds/bigint';
import { binaryKind } from '../kinds/binary';
import { dictionaryCodec } from '../kinds/dictionary';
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

/** `Error`, the standard error classes, and annotated classes that extend them. */
export const errors: Feature = {
  name: 'errors',
  classes: [errorKind],
  plan(plan) {
    const { compiler, model, checkFields } = plan;
    if (!model || !isSubclass(model.Class, Error) || compiler.guesses === 'allow') return;
    // These are no enumerable fields, so nothing else would notice them.
    const hidden = ['cause', 'errors'].filter(
      (name) => !model.members.some((member) => member.name === name),
    );
    plan.usualFields = undefined;
    plan.checkFields = (error) => {
      checkFields?.(error);
      const lost = hidden.filter((name) => holdsData(error as Dictionary, name));
      reportGuesses(
        compiler,
        model.Class,
        lost.map(
          (name) => `${name} is left out. Declare it in members, or mark it @DontSerialize.`,
        ),
      );
    };
  },
};

/** The classes of `Temporal`. */
export const temporal: Feature = { name: 'temporal', classes: [temporalKind] };

/** `RegExp` and `URL`, and a plain object, a `Map` or a `Set` that is saved with no type. */
export const builtIns: Feature = {
  name: 'builtIns',
  classes: [regExpKind, urlKind],
  forBuiltInValue(value, item, compiler) {
    if (isPlainObject(value))
      return compiler.once([Object, item], () =>
        dictionaryCodec(compiler, item, compiler.options.structural),
      );
    if (isBuiltIn(value, Set)) return compiler.once([Set, item], () => setCodec(compiler, item));
    if (isBuiltIn(value, Map)) {
      const key = [...(value as Map<unknown, unknown>).keys()].every(stringCodec.holds)
        ? stringCodec
        : item;
      return compiler.once([Map, key, item], () => mapCodec(compiler, key, item));
    }
    const Class = [Date, RegExp, URL, ArrayBuffer, Uint8Array].find((Class) =>
      isBuiltIn(value, Class),
    );
    return Class && compiler.root(Class);
  },
};
