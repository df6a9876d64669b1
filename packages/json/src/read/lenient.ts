import { Char, codeAt } from '../char';
import type { JsonOptions } from '../options';
import { CUT_OFF, type Diagnosis, malformed } from './diagnose';

/** What a reader admits besides JSON itself. */
export interface Syntax {
  /** Admits comments, trailing commas and bare special floats. */
  readonly lenient?: Comments;
  readonly specialFloats?: boolean;
}

/** A reader is given these, so that a bundle with no lenient reader leaves them out. */
interface Comments {
  /** Where the comment at `slash` ends, or -1 if none starts there or it is never closed. */
  commentEnd(text: string, slash: number): number;
  /** Why the slash starts no whole comment, and the place to report. */
  commentMistake(text: string, slash: number): [Diagnosis, number];
}

const REST_OF_LINE = /[^\n\r]*/y;

const COMMENTS: Comments = {
  commentEnd(text, slash) {
    const second = codeAt(text, slash + 1);
    if (second === Char.Slash) {
      REST_OF_LINE.lastIndex = slash;
      REST_OF_LINE.test(text);
      return REST_OF_LINE.lastIndex;
    }
    const close = second === Char.Star ? text.indexOf('*/', slash + 2) : -1;
    return close < 0 ? -1 : close + 2;
  },

  commentMistake(text, slash) {
    const isOpen = slash + 1 === text.length || codeAt(text, slash + 1) === Char.Star;
    return isOpen ? [CUT_OFF, text.length] : [malformed('A comment starts with // or /*'), slash];
  },
};

/** Prepares the options for reading. */
export function syntaxOf({ lenient, specialFloats }: JsonOptions): Syntax {
  return { lenient: lenient ? COMMENTS : undefined, specialFloats };
}
