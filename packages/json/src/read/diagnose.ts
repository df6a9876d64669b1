import type { ErrorCode } from '@satsuma/core';

/** Why a text is not JSON. */
export interface Diagnosis {
  readonly code: ErrorCode;
  readonly reason: string;
}

/** What the grammar wanted at the place of a mistake. */
export type Wanted =
  'a value' | 'a key' | "':'" | "',' or ']'" | "',' or '}'" | 'the end of the input';

/** The input stops inside a value. */
export const CUT_OFF: Diagnosis = {
  code: 'unexpected-end',
  reason: 'Unexpected end of input: the JSON is cut off',
};

/** A mistake of syntax. */
export function malformed(reason: string): Diagnosis {
  return { code: 'syntax', reason };
}

/**
 * Names the likely cause of a mistake, and shows no more of the input than a punctuation mark.
 * @param before The last two characters of the tokens before it. Empty at the start of the input.
 * @param found The character that does not belong. Empty at the end of the input.
 */
export function diagnose(before: string, found: string, wanted: Wanted): Diagnosis {
  if (found === '')
    return before === '' ? { ...CUT_OFF, reason: 'Unexpected end of input: it is empty' } : CUT_OFF;
  const cause = causeOf(before, found, wanted);
  const shown = /[!-/:-@[-`{-~]/.test(found) ? `'${found}'` : 'another character';
  return malformed(cause || `Expected ${wanted}, found ${shown}`);
}

function causeOf(before: string, found: string, wanted: Wanted): string | false {
  const lenient = (what: string): string => `${what} not JSON. To allow this, set lenient: true.`;
  if (found === '/') return lenient('A comment is');
  if (before.endsWith(',') && /[\]}]/.test(found)) return lenient('A trailing comma is');
  if (wanted === 'a value' && /[NI]/.test(found))
    return lenient('A bare word such as NaN or Infinity is');
  if (found === "'") return 'JSON needs double quotes, not single quotes';
  if (/[‘’“”„]/.test(found)) return 'JSON needs straight double quotes, not typographic ones';
  if (found === '<' && before === '')
    return 'The input is HTML or XML, not JSON. It may be an error page.';
  if (/\s/.test(found))
    return 'JSON allows only spaces, tabs and line breaks between tokens, not other white space';
  if (found === '\0')
    return 'The text holds NUL, as UTF-16 does when it is decoded with the wrong encoding. Load the bytes instead.';
  if (before === '' && (found < ' ' || found > '~')) {
    return 'The input is binary, or was decoded with the wrong encoding. If it is CBOR, load its bytes with CborArchive.';
  }
  if (/\d,$/.test(before) && /\d/.test(found))
    return 'A JSON number has a decimal point, not a decimal comma';
  if (wanted === 'a key' && /[\w$]/.test(found)) return 'A key needs double quotes';
  return (
    wanted === 'the end of the input' &&
    /[[{"\w-]/.test(found) &&
    "More data follows the JSON document. For several documents, use loadEach with framing: 'sequence'."
  );
}
