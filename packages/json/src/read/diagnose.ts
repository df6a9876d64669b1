import type { ErrorCode } from '@satsuma/core';

/** Why a text is not JSON. */
export interface Diagnosis {
  readonly code: ErrorCode;
  readonly reason: string;
  readonly hint?: string;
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
export function malformed(reason: string, hint?: string): Diagnosis {
  return { code: 'syntax', reason, hint };
}

/** JSON as a chat program or a language model hands it over. */
export const IN_MARKDOWN = /* @__PURE__ */ malformed(
  'The input is Markdown with a code fence, not bare JSON',
  'Load only the text inside the fence.',
);

/**
 * Names the likely cause of a mistake, and shows no more of the input than a punctuation mark.
 * @param before The last two characters of the tokens before it. Empty at the start of the input.
 * @param found The character that does not belong. Empty at the end of the input.
 */
export function diagnose(before: string, found: string, wanted: Wanted): Diagnosis {
  if (found === '')
    return before === '' ? { ...CUT_OFF, reason: 'Unexpected end of input: it is empty' } : CUT_OFF;
  if (found === '/') return needsLenient('A comment');
  if (before.endsWith(',') && /[\]}]/.test(found)) return needsLenient('A trailing comma');
  if (wanted === 'a value' && /[NI]/.test(found))
    return needsLenient('A bare word such as NaN or Infinity');
  if (found === '`' && (before === '' || wanted === 'the end of the input')) return IN_MARKDOWN;
  if (found === "'") return malformed('JSON needs double quotes, not single quotes');
  if (/[‘’“”„]/.test(found))
    return malformed('JSON needs straight double quotes, not typographic ones');
  if (found === '<' && before === '')
    return malformed('The input is HTML or XML, not JSON. It may be an error page.');
  if (/\s/.test(found))
    return malformed(
      'JSON allows only spaces, tabs and line breaks between tokens, not other white space',
    );
  if (found === '\0')
    return malformed(
      'The text holds NUL, as UTF-16 does when it is decoded with the wrong encoding',
      'Load the bytes instead.',
    );
  if (before === '' && (found < ' ' || found > '~'))
    return malformed(
      'The input is binary, or was decoded with the wrong encoding',
      'If it is CBOR, load its bytes with CborArchive.',
    );
  if (/\d,$/.test(before) && /\d/.test(found))
    return malformed('A JSON number has a decimal point, not a decimal comma');
  if (wanted === 'a key' && /[\w$]/.test(found)) return malformed('A key needs double quotes');
  if (wanted === 'the end of the input' && /[[{"\w-]/.test(found))
    return malformed(
      'More data follows the JSON document',
      "For several documents, use loadEach with framing: 'sequence'.",
    );
  const shown = /[!-/:-@[-`{-~]/.test(found) ? `'${found}'` : 'another character';
  return malformed(`Expected ${wanted}, found ${shown}`);
}

function needsLenient(what: string): Diagnosis {
  return malformed(`${what} is not JSON`, 'To allow this, set lenient: true.');
}
