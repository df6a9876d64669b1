const ESCAPE = String.raw`\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[A-Za-z]|k<[^>]+>|[^])`;
const UNICODE_ESCAPE = String.raw`\\[upP]\{[^}]*\}`;
const CLASS = String.raw`\[(?:\\[^]|[^\]\\])*\]`;
const SYNTAX = String.raw`\(\?(?:<[=!]|<[^>]+>|[:=!])|\{\d+(?:,\d*)?\}|[()|*+?^$]`;
const IS_SYNTAX = new RegExp(`^(?:${SYNTAX}|\\\\[bB])$`);
const LINE_END = String.raw`\n\r\u2028\u2029`;

/**
 * A regular expression as the `pattern` of a schema. Validators compile that with the `u` flag and
 * no other, so what the flags mean is written into the source. Gives `undefined` where that cannot
 * be done, since a schema that checks less is better than one that refuses good data.
 */
export function patternOf({ source, flags }: RegExp): string | undefined {
  const isUnicode = /[uv]/.test(flags);
  const tokens = source.match(
    new RegExp(
      [...(isUnicode ? [UNICODE_ESCAPE] : []), ESCAPE, CLASS, SYNTAX, '[^]'].join('|'),
      'gu',
    ),
  )!;
  if (!canBeSpelled(tokens, flags)) return undefined;
  try {
    const pattern = tokens
      .map((token) => (isUnicode ? token : strictly(token)))
      .map((token) => withFlags(token, flags))
      .join('');
    const anchored = flags.includes('y') ? `^(?:${pattern})` : pattern;
    new RegExp(anchored, 'u');
    return anchored;
  } catch {
    return undefined;
  }
}

function canBeSpelled(tokens: readonly string[], flags: string): boolean {
  const has = (kind: RegExp): boolean => tokens.some((token) => kind.test(token));
  // With `v`, `&&` and `--` in a class are operators, which `u` would take for characters.
  if (flags.includes('v') && has(/&&|--/)) return false;
  // `i` changes what a back-reference matches and, with `u`, which letters are part of a word.
  const changesWords = /[uv]/.test(flags) && has(/^\\[bB]$/);
  return !flags.includes('i') || !(changesWords || has(/^\\([1-9]|k<)/));
}

/** Respells what only a regular expression without `u` allows: `\-`, a lone `{`, `[\w-.]`. */
function strictly(token: string): string {
  if (/^[{}\]]$/.test(token)) return '\\' + token;
  const isClass = token[0] === '[';
  const parts = token.match(new RegExp(`${ESCAPE}|[^]`, 'gu'))!;
  const isSet = (part: string | undefined): boolean => /^\\[dsw]$/i.test(part ?? '');
  return parts
    .map((part, index) => {
      if (part === '-' && isClass && index < parts.length - 2)
        return isSet(parts[index - 1]) || isSet(parts[index + 1]) ? '\\-' : part;
      const isNeedless = /^\\[^\dbBdDsSwWfnrtv^$\\.*+?()[\]{}|/]$/u.test(part);
      return isNeedless && !(isClass && part === '\\-') ? part.slice(1) : part;
    })
    .join('');
}

function withFlags(token: string, flags: string): string {
  if (token === '.') return flags.includes('s') ? String.raw`[\s\S]` : token;
  if (token === '^' && flags.includes('m')) return `(?<![^${LINE_END}])`;
  if (token === '$' && flags.includes('m')) return `(?![^${LINE_END}])`;
  return flags.includes('i') && !IS_SYNTAX.test(token) ? inEitherCase(token, flags) : token;
}

let casedLetters: string[] | undefined;

/** Asks the engine which letters `i` adds to what a token matches, or takes from a negated class. */
function inEitherCase(token: string, flags: string): string {
  casedLetters ??= Array.from({ length: 0x20000 }, (_, code) => String.fromCodePoint(code)).filter(
    (letter) => letter.toLowerCase() !== letter.toUpperCase(),
  );
  const exact = new RegExp(`^${token}$`, 'u');
  const loose = new RegExp(`^${token}$`, /[uv]/.test(flags) ? 'iu' : 'i');
  const letters = /[uv]/.test(flags) ? casedLetters : casedLetters.filter((one) => !one[1]);
  const added = rangesOf(letters.filter((one) => loose.test(one) && !exact.test(one)));
  const removed = rangesOf(letters.filter((one) => exact.test(one) && !loose.test(one)));
  if (!added && !removed) return token;
  if (token[0] !== '[' && !removed) return `[${token}${added}]`;
  if (/^\[[^^-]/.test(token) && !removed) return `[${added}${token.slice(1)}`;
  return `(?:${removed && `(?![${removed}])`}${token}${added && `|[${added}]`})`;
}

/** Letters in order, as the inside of a class: `A-Z`. */
function rangesOf(letters: readonly string[]): string {
  const codes = letters.map((letter) => letter.codePointAt(0)!);
  const isInner = (index: number): boolean => codes[index + 1] - codes[index - 1] === 2;
  return letters
    .map((letter, index) => (!isInner(index) ? letter : isInner(index - 1) ? '' : '-'))
    .join('');
}
