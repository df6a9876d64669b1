import { isPlainObject } from '../base/objects';
import type { Feature } from '../contract/feature';
import { NO_ARGUMENTS } from '../kernel/compiler';
import { any } from '../kinds/any';
import { untypedCodec } from '../kinds/untyped';

/** Members that declare no type, where `guesses` lets them pass, and those that start as a plain object. */
export const untyped: Feature = {
  name: 'untyped',
  untypedCodec: (compiler, label, initial) =>
    isPlainObject(initial)
      ? compiler.codecFor(any, NO_ARGUMENTS)
      : untypedCodec(compiler, label, initial),
};
