import { Char } from '../char';

/** What the next character is part of. */
const enum Within {
  Nothing,
  String,
  Escape,
  Slash,
  LineComment,
  BlockComment,
  BlockCommentStar,
}

// eslint-disable-next-line no-control-regex -- a string may not hold these characters
const WITHIN_STRING = /[^"\\\0-\x1f]*/y;

const WITHIN_CONTAINER = /* @__PURE__ */ new RegExp(/* @__PURE__ */ contentPattern(2), 'y');

/**
 * Finds where a string, a comment or a container ends, in text that comes piece by piece. It checks
 * nothing: if the text is malformed, the mistake lies before the end that it finds.
 */
export class Boundary {
  private depth = 0;
  private within = Within.Nothing;

  /** @param tooDeep A depth that every reader refuses, at which the search can stop. */
  constructor(
    private readonly hasComments: boolean,
    private readonly tooDeep: number,
  ) {}

  /** Starts afresh at the first character of a token. Gives where it ends, or -1. */
  find(text: string, start: number): number {
    this.depth = 0;
    this.within = Within.Nothing;
    return this.resume(text, start);
  }

  /** Goes on in the next piece of text. */
  resume(text: string, start: number): number {
    let { depth, within } = this;
    for (let at = start; ;) {
      if (within === Within.String) at = runEnd(WITHIN_STRING, text, at);
      else if (within === Within.Nothing && depth > 0) at = runEnd(WITHIN_CONTAINER, text, at);
      if (at === text.length) break;
      const code = text.charCodeAt(at++);
      if (within === Within.Nothing) {
        if (code === Char.Quote) within = Within.String;
        else if (code === Char.OpenBracket || code === Char.OpenBrace) depth++;
        else if (code === Char.CloseBracket || code === Char.CloseBrace) depth--;
        else if (code === Char.Slash && this.hasComments) within = Within.Slash;
      } else if (within === Within.String) {
        if (code < Char.Space) return at;
        within = code === Char.Quote ? Within.Nothing : Within.Escape;
      } else {
        within = after(within, code);
      }
      if ((depth === 0 && within === Within.Nothing) || depth > this.tooDeep) return at;
    }
    this.depth = depth;
    this.within = within;
    return -1;
  }
}

/** Where a match from `start` ends. The engine gets there several times faster than a loop. */
export function runEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  pattern.test(text);
  return pattern.lastIndex;
}

/**
 * Matches content whose strings are whole, and whose containers are too, up to `levels` deep: most
 * items in one go. The repeats are bounded, since the engine keeps each on a stack.
 */
function contentPattern(levels: number): string {
  const [plain, run] = ['[^"[\\]{}/]*', WITHIN_STRING.source];
  const container = levels > 0 ? `|[[{]${contentPattern(levels - 1)}[\\]}]` : '';
  return `${plain}(?:(?:"${run}(?:\\\\.${run}){0,8}"${container})${plain}){0,32}`;
}

/** Steps through an escape or a comment. */
function after(within: Within, code: Char): Within {
  if (within === Within.Escape) return Within.String;
  if (within === Within.LineComment)
    return code === Char.LineFeed || code === Char.Return ? Within.Nothing : within;
  if (within === Within.Slash) {
    if (code === Char.Slash) return Within.LineComment;
    return code === Char.Star ? Within.BlockComment : Within.Nothing;
  }
  if (code === Char.Star) return Within.BlockCommentStar;
  return code === Char.Slash && within === Within.BlockCommentStar
    ? Within.Nothing
    : Within.BlockComment;
}
