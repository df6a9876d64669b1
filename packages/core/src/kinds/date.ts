import { cached } from '../base/objects';
import { invalidValue } from '../base/wording';
import { LAST_TIME } from '../archive/text/dates';
import type { Codec } from '../contract/codec';
import type { Compiler } from '../contract/compiler';
import type { ClassKind } from '../contract/kind';
import type { Descriptor } from '../contract/type';
import { defineKind } from '../annotations/kinds';
import { checkBuiltIn, isBuiltIn } from './shared/built-in-check';
import { checkTypeOptions } from './shared/scalar';

/** The options of `t.date`. */
export interface DateOptions {
  /** `'iso'` (the default) is the archive's own form; the others are numbers since 1970. */
  readonly format?: 'iso' | 'epoch-ms' | 'epoch-s';
  /** Reads a time with no offset as UTC instead of refusing it. */
  readonly zone?: 'utc';
}

const INVALID_DATE = 'The date is invalid or out of range';

function dateCodec(compiler: Compiler, { format = 'iso', zone }: DateOptions): Codec {
  const number = compiler.builtIn(Number)!;
  const isEpoch = format !== 'iso';
  const unit = format === 'epoch-s' ? 1000 : 1;
  const assumeUtc = zone === 'utc';
  return compiler.identity.value({
    expected: 'a date',
    holds: (value) => isBuiltIn(value, Date),
    forms: () => [isEpoch ? { as: 'number', isConverted: true } : { as: 'string' }],
    parts() {},
    describe: (describer) =>
      isEpoch ? { kind: 'custom', inner: describer.type(number) } : { kind: 'date', zone },
    save(writer, value) {
      checkBuiltIn(value, Date);
      const time = (value as Date).getTime();
      if (Number.isNaN(time)) throw invalidValue(INVALID_DATE);
      if (isEpoch) writer.writeNumber(time / unit);
      else writer.writeDate(time);
    },
    load(reader, state) {
      const start = reader.mark();
      const time = isEpoch
        ? toMilliseconds(number.load(reader, state) as number, unit)
        : reader.readDate(assumeUtc);
      if (!(Math.abs(time) <= LAST_TIME)) throw reader.error('invalid-value', INVALID_DATE, start);
      return new Date(time);
    },
  });
}

/** The fraction is scaled apart: far from 1970, the product of the whole would be a millisecond off. */
function toMilliseconds(count: number, unit: number): number {
  const whole = Math.floor(count);
  return whole * unit + Math.round((count - whole) * unit);
}

/** `Date`. */
export const dateKind: ClassKind = (Class, compiler) =>
  Class === Date ? dateCodec(compiler, {}) : undefined;

const make = /* @__PURE__ */ defineKind<{ options?: DateOptions }>({
  name: 'date',
  dependsOn: 'descriptor',
  standIn: () => new Date(0),
  build({ options = {} }, _, compiler) {
    checkTypeOptions(options, { format: ['iso', 'epoch-ms', 'epoch-s'], zone: ['utc'] });
    // One codec for each form, so that places that write dates alike are seen to.
    const forms = compiler.once([dateCodec], () => new Map<string, Codec>());
    return cached(forms, `${options.format} ${options.zone}`, () => dateCodec(compiler, options));
  },
});

/** A `Date` in a chosen form. */
export const date = (options?: DateOptions): Descriptor<Date> => make([], { options });
