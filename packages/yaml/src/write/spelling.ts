// Every spelling here means the same to readers of YAML 1.1 and 1.2. Characters are named by
// their codes and not by Unicode's categories, so that the output is the same on every engine.

/** What YAML cannot hold outside an escape, or YAML 1.1 takes for a line break. */
// eslint-disable-next-line no-control-regex
const NEEDS_ESCAPE = /[\0-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff\ud800-\udfff]/gu;

/** No number, date or mark of either version starts with one of these. */
const SAFE_START = /^(?!\s)[A-Za-z_/$(\xa1-\uffff]/;

/** Words that some reader takes for a boolean or null, and an exponent that one takes for a number. */
const KEYWORD = /^(?:y|n|yes|no|on|off|true|false|null|e[-+]?\d+)$/i;

/** What ends text that has no quotes. */
const ENDS_PLAIN_TEXT = /: | #|[:\s]$/;

/** White space that a block would lose or that an editor would trim. */
const FRAGILE_SPACE = /^\s| \n| $|\n\n$/;

/** A string on one line, in quotes unless every reader takes it for text without them. */
export function spellText(text: string): string {
  const isPlain =
    SAFE_START.test(text) &&
    !KEYWORD.test(text) &&
    !ENDS_PLAIN_TEXT.test(text) &&
    !needsEscape(text);
  if (isPlain) return text;
  return JSON.stringify(text).replace(
    NEEDS_ESCAPE,
    (character) => '\\u' + character.charCodeAt(0).toString(16).padStart(4, '0'),
  );
}

/** Several lines as a literal block, or `undefined` for a string that is better off in quotes. */
export function spellBlock(text: string, indent: string): string | undefined {
  if (!text.includes('\n') || FRAGILE_SPACE.test(text)) return undefined;
  const lines = text.split('\n');
  if (lines.some(needsEscape)) return undefined;
  const endsWithBreak = lines.at(-1) === '';
  if (endsWithBreak) lines.pop();
  return (
    (endsWithBreak ? '|' : '|-') + lines.map((line) => '\n' + (line && indent + line)).join('')
  );
}

/** A number from JavaScript's or JSON's spelling. YAML 1.1 wants a point and a sign with an exponent. */
export function spellNumber(text: string): string {
  if (text === 'NaN') return '.nan';
  if (text === '-0') return '-0.0';
  if (text.endsWith('Infinity')) return text.replace('Infinity', '.inf');
  return text.replace(/^(-?\d+)(?=e)/i, '$1.0').replace(/e(?=\d)/i, '$&+');
}

function needsEscape(text: string): boolean {
  return text.search(NEEDS_ESCAPE) >= 0;
}
