import type { PathSegment } from '../../base/error';
import { within } from '../../base/unwind';
import { annotationError, invalidValue } from '../../base/wording';
import type { Bounds, TypeDescription } from '../../archive/descriptions';
import type { Codec, Describer } from '../../contract/codec';
import type { Compiler } from '../../contract/compiler';
import { NOTED } from '../../kernel/state';
import { optionalCodec } from '../optional';

/** A way in which a value of the right type is wrong. `keys` lead to the part that it is about. */
export interface Fault {
  readonly reason: string;
  readonly keys?: readonly PathSegment[];
}

/** Gives what is wrong with a value, or `undefined` if nothing is. */
export type Check = (value: never) => readonly Fault[] | undefined;

/** Those values of `inner` that pass a check, on save and on load. */
export function checkedCodec(
  compiler: Compiler,
  inner: Codec,
  check: Check,
  describe: (inner: Codec, describer: Describer) => TypeDescription,
): Codec {
  if (inner.whenPresent)
    return optionalCodec(checkedCodec(compiler, inner.whenPresent, check, describe));
  const placed = (error: unknown, keys: Fault['keys'] = []): unknown =>
    keys.reduceRight((deeper, key) => within(deeper, key), error);
  return {
    expected: inner.expected,
    holds: inner.holds,
    forms: () => inner.forms(),
    describe: (describer) => describe(inner, describer),
    parts(value, visit) {
      visit(inner, value);
      return !check(value);
    },
    save(writer, value, state) {
      const written = inner.save(writer, value, state);
      const fault = check(value as never)?.[0];
      if (fault) throw placed(invalidValue(fault.reason), fault.keys);
      return written;
    },
    load: compiler.identity.whenLoaded(inner.load, (value, reader, start, state) => {
      const faults = check(value as never);
      if (!faults) return;
      for (const { reason, keys } of faults)
        state.refuse(placed(reader.error('invalid-value', reason, start), keys));
      throw NOTED;
    }),
  };
}

/** Holds a type to limits, which reach its description. `reasonFor` says which one a value breaks. */
export function boundedCodec(
  compiler: Compiler,
  inner: Codec,
  { message, ...given }: Bounds & { readonly message?: string },
  reasonFor: (value: never) => string | false,
): Codec {
  const bounds: Bounds = Object.freeze(
    Object.fromEntries(Object.entries(given).filter(([, limit]) => limit !== undefined)),
  );
  const { min, max, above, below } = bounds;
  if ([min, max, above, below].some((limit) => limit !== undefined && !Number.isFinite(limit)))
    throw annotationError('A bound must be a finite number.');
  if (min! > max! || above! >= below! || above! >= max! || min! >= below!)
    throw annotationError('No value lies within these bounds.');
  if (Object.keys(bounds).length === 0) return inner;
  const check: Check = (value) => {
    const reason = reasonFor(value);
    return reason ? [{ reason: message ?? reason }] : undefined;
  };
  return checkedCodec(compiler, inner, check, (_, describer) => ({
    ...inner.describe(describer),
    bounds,
  }));
}

/** The check for limits on how many `unit`s a value has. */
export function lengthCheck(
  { min = 0, max = Infinity }: Bounds,
  unit: string,
): (length: number) => string | false {
  if (min < 0 || min % 1 || max < 0 || max % 1)
    throw annotationError('A length must be a whole number from 0.');
  const words = (side: string, limit: number, length: number): string =>
    `Expected ${side} ${limit} ${unit}${limit === 1 ? '' : 's'}, found ${length}`;
  return (length) =>
    length < min ? words('at least', min, length) : length > max && words('at most', max, length);
}
