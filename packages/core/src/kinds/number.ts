import { mismatch } from '../base/wording';
import type { Codec } from '../contract/codec';
import type { ClassKind } from '../contract/kind';
import type { Descriptor } from '../contract/type';
import { defineKind } from '../annotations/kinds';
import { integerCodec } from './int';
import { boundedCodec } from './shared/checked';
import { checkTypeOptions, coercing, scalar } from './shared/scalar';

/** The options of `t.number`. */
export interface NumberOptions {
  /** The least and the greatest value. */
  readonly min?: number;
  readonly max?: number;
  /** Limits that are not themselves allowed. */
  readonly above?: number;
  readonly below?: number;
  /** Allows only what `t.int` does. */
  readonly integer?: boolean;
  /** What an error says in place of the bound that was broken. */
  readonly message?: string;
}

/** `Number`, without `coerce`. */
export const numberCodec: Codec = {
  ...scalar({ kind: 'number' }, { as: 'number', isVerbatim: true }),
  expected: 'a number',
  holds: (value) => typeof value === 'number',
  save(writer, value) {
    if (typeof value !== 'number') throw mismatch('a number', value);
    writer.writeNumber(value);
  },
  load: (reader) => reader.readNumber(),
};

/** `Number`. */
export const numberKind: ClassKind = (Class, compiler) =>
  Class === Number ? coercing(numberCodec, compiler) : undefined;

const make = /* @__PURE__ */ defineKind<{ options?: NumberOptions }>({
  name: 'number',
  dependsOn: 'descriptor',
  standIn: ({ options }) => options?.min ?? 1,
  build({ options = {} }, _, compiler) {
    checkTypeOptions(options, {
      min: 'any',
      max: 'any',
      above: 'any',
      below: 'any',
      integer: 'boolean',
      message: 'string',
    });
    const { integer, ...bounds } = options;
    const { min, max, above, below } = bounds;
    const inner = integer
      ? integerCodec(compiler, options.message)
      : coercing(numberCodec, compiler);
    // Each comparison is negated, so that NaN fails it.
    return boundedCodec(compiler, inner, bounds, (value: number) => {
      const wanted =
        (min !== undefined && !(value >= min) && `at least ${min}`) ||
        (max !== undefined && !(value <= max) && `at most ${max}`) ||
        (above !== undefined && !(value > above) && `a number above ${above}`) ||
        (below !== undefined && !(value < below) && `a number below ${below}`);
      return wanted && `Expected ${wanted}, found ${value}`;
    });
  },
});

/** A number within bounds, which are checked on save and on load. */
export const number = (options?: NumberOptions): Descriptor<number> => make([], { options });
