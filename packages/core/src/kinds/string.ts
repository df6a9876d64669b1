import { attempt, builtInName } from '../base/objects';
import { annotationError, mismatch } from '../base/wording';
import { parseDate } from '../archive/text/quick-dates';
import type { Codec } from '../contract/codec';
import type { ClassKind } from '../contract/kind';
import type { Descriptor } from '../contract/type';
import { defineKind } from '../annotations/kinds';
import { boundedCodec, lengthCheck } from './shared/checked';
import { checkTypeOptions, scalar } from './shared/scalar';

/** The options of `t.string`. */
export interface StringOptions {
  /** The least and the most code points. */
  readonly min?: number;
  readonly max?: number;
  /** It may match anywhere in the text, unless it has anchors. */
  readonly pattern?: RegExp | string;
  /** `'date'` is a calendar day, such as `2024-03-10`, that stays text. */
  readonly format?: 'email' | 'uuid' | 'date';
  /** What an error says in place of the bound that was broken. */
  readonly message?: string;
}

/** The codec of `String`. */
export const stringCodec: Codec = {
  ...scalar({ kind: 'string' }, { as: 'string', isVerbatim: true }),
  expected: 'a string',
  holds: (value) => typeof value === 'string',
  save(writer, value) {
    if (typeof value !== 'string') throw mismatch('a string', value);
    writer.writeString(value);
  },
  load: (reader) => reader.readString(),
};

/** `String`. */
export const stringKind: ClassKind = (Class) => (Class === String ? stringCodec : undefined);

/** By format: what to call it, and its test. */
const FORMATS: Record<string, [name: string, test: (text: string) => boolean]> = {
  email: ['an email address', isEmail],
  uuid: ['a UUID', (text) => /^(urn:uuid:)?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)],
  date: [
    'a date as YYYY-MM-DD',
    (text) => /^\d{4}-\d\d-\d\d$/.test(text) && typeof parseDate(text, true) === 'number',
  ],
};

/** Words joined by dots on both sides of one `@`. It is split, so that no input makes it slow. */
function isEmail(text: string): boolean {
  const [words, labels, more] = text.split('@', 3).map((side) => side.split('.'));
  return (
    !more &&
    labels?.length > 1 &&
    words.every((word) => /^[\w!#$%&'*+/=?^`{|}~-]+$/.test(word)) &&
    labels.every((label) => /^(?!-)[a-z\d-]+(?<!-)$/i.test(label))
  );
}

function codePointsIn(text: string): number {
  return text.length - (text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0);
}

/** A copy without the flags that make a regular expression remember its last match. */
function stateless(pattern: unknown): RegExp {
  const copy =
    typeof pattern === 'string'
      ? attempt(() => new RegExp(pattern, 'u'))
      : builtInName(pattern) === 'RegExp' &&
        new RegExp(pattern as RegExp, (pattern as RegExp).flags.replace(/[gy]/g, ''));
  if (!copy) throw annotationError('The option pattern must be a regular expression.');
  return copy;
}

const make = /* @__PURE__ */ defineKind<{ options?: StringOptions }>({
  name: 'string',
  dependsOn: 'descriptor',
  standIn: () => '1',
  build({ options = {} }, _, compiler) {
    checkTypeOptions(options, {
      min: 'any',
      max: 'any',
      pattern: 'any',
      format: Object.keys(FORMATS),
      message: 'string',
    });
    const pattern = options.pattern === undefined ? undefined : stateless(options.pattern);
    const format = options.format && FORMATS[options.format];
    const hasLength = options.min !== undefined || options.max !== undefined;
    const checkLength = lengthCheck({ ...options, pattern }, 'character');
    return boundedCodec(
      compiler,
      stringCodec,
      { ...options, pattern },
      (text: string) =>
        (hasLength && checkLength(codePointsIn(text))) ||
        (!!format && !format[1](text) && `Expected ${format[0]}, found other text`) ||
        (!!pattern && !pattern.test(text) && `Expected text that matches ${pattern}`),
    );
  },
});

/** Text within bounds, which are checked on save and on load. */
export const string = (options?: StringOptions): Descriptor<string> => make([], { options });
