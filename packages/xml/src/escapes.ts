// XML 1.0 has no way at all to write some characters, so text that holds one is spelled with \uXXXX.

const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const TO_ESCAPE = new RegExp(`${FORBIDDEN.source}|\\\\`, 'gu');

/** Whether a text holds a control character, a lone surrogate, U+FFFE or U+FFFF. */
export function needsEscapes(text: string): boolean {
  return FORBIDDEN.test(text);
}

/** Spells each forbidden character, and each backslash, as `\uXXXX`. */
export function addEscapes(text: string): string {
  return text.replace(
    TO_ESCAPE,
    (found) => '\\u' + found.charCodeAt(0).toString(16).padStart(4, '0'),
  );
}

/** Undoes `addEscapes`. Gives `undefined` if a backslash starts anything else. */
export function removeEscapes(text: string): string | undefined {
  if (/\\(?!u[\da-fA-F]{4})/.test(text)) return undefined;
  return text.replace(/\\u(.{4})/g, (_, digits: string) =>
    String.fromCharCode(parseInt(digits, 16)),
  );
}
