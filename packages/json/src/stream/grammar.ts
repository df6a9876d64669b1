import type { PathSegment } from '@satsuma/core';
import { Char, codeAt } from '../char';
import type { Wanted } from '../read/diagnose';
import type { TextFeed } from './text-feed';
import type { WindowReader } from './window';

/** What comes next in a stream. */
export const enum Step {
  /** Nothing, until there is more input. */
  Wait,
  /** To be taken with `take`. */
  Key,
  /** To be taken with `take`. */
  Scalar,
  /** To be entered with `enter`, or taken whole with `take`. */
  Array,
  Object,
  /** It has been passed. */
  EndArray,
  EndObject,
  /** The input has ended, and nothing is missing. */
  End,
}

/** What the grammar wants next. */
const enum Want {
  Value,
  Key,
  Colon,
  /** A comma or the end of the container; at the root, the end of the input. */
  Separator,
}

const WHOLE_COMMENT = /^\/(\/|\*[^]*\*\/$)/;
const RUN_TOGETHER = /\w[\w.+-]/y;

/** Follows the structure of JSON that comes in chunks. It is not recursive, and keeps no value. */
export class Grammar {
  /** For each open container, the present index or key. */
  readonly path: PathSegment[] = [];
  private want = Want.Value;
  private mayClose = false;

  /** @param isSequence Whether any number of documents may follow one another. */
  constructor(
    private readonly feed: TextFeed,
    private readonly isLenient: boolean,
    private readonly isSequence: boolean,
  ) {}

  /** Whether the last step of `path` leads to what comes next. */
  get isAtValue(): boolean {
    return this.want === Want.Value;
  }

  /** Passes over punctuation, and says what follows it. */
  step(): Step {
    const { feed, path } = this;
    for (; ; feed.at++) {
      const code = this.skipSpace();
      if (code === undefined) return Step.Wait;
      const { want } = this;
      if (path.length === 0) return this.stepAtRoot(code);
      const inArray = typeof path[path.length - 1] === 'number';
      if (this.mayClose && code === (inArray ? Char.CloseBracket : Char.CloseBrace)) {
        path.pop();
        this.pass(feed.at + 1, Want.Separator);
        return inArray ? Step.EndArray : Step.EndObject;
      }
      if (want === Want.Value) return this.stepToValue(code);
      if (want === Want.Key) return code === Char.Quote ? Step.Key : this.refuse('a key');
      if (want === Want.Colon) {
        if (code !== Char.Colon) this.refuse("':'");
        this.want = Want.Value;
      } else {
        if (code !== Char.Comma) this.refuse(inArray ? "',' or ']'" : "',' or '}'");
        if (inArray) (path[path.length - 1] as number)++;
        this.want = inArray ? Want.Value : Want.Key;
        this.mayClose = this.isLenient;
      }
    }
  }

  /** Steps into the array or object that is next. */
  enter(step: Step): void {
    const { feed, path } = this;
    if (path.length >= feed.window.settings.maxDepth) throw feed.window.tooDeep(feed.at);
    path.push(step === Step.Array ? 0 : '');
    this.want = step === Step.Array ? Want.Value : Want.Key;
    this.mayClose = true;
    feed.at++;
  }

  /** Passes the next value if all of it is there, and gives a reader at it, which has to check it. */
  take(): WindowReader | undefined {
    const { feed } = this;
    const end = feed.valueEnd();
    if (end < 0) return undefined;
    feed.window.seek(feed.at);
    this.pass(end, Want.Separator);
    return feed.window;
  }

  /** Passes the next key if all of it is there, and gives it. */
  takeKey(): string | undefined {
    const key = this.take()?.readString();
    if (key === undefined) return undefined;
    this.pass(this.feed.at, Want.Colon);
    return (this.path[this.path.length - 1] = key);
  }

  private pass(end: number, want: Want): void {
    this.feed.at = end;
    this.want = want;
    this.mayClose = want === Want.Separator;
  }

  private stepAtRoot(code: Char): Step {
    const { window, at } = this.feed;
    if (code === Char.End && (this.isSequence || !this.isAtValue)) return Step.End;
    if (!this.isAtValue) {
      if (!this.isSequence) this.refuse('the end of the input');
      // `2024-10` is not two numbers.
      RUN_TOGETHER.lastIndex = at - 1;
      if (RUN_TOGETHER.test(window.text))
        throw window.error('syntax', 'Expected white space between two values', at);
    }
    this.want = Want.Value;
    window.root = at;
    return this.stepToValue(code);
  }

  private stepToValue(code: Char): Step {
    if (code === Char.OpenBracket) return Step.Array;
    if (code === Char.OpenBrace) return Step.Object;
    return code === Char.End || code === Char.Slash ? this.refuse('a value') : Step.Scalar;
  }

  /** Passes over white space and comments. Gives the character after them, once that is known. */
  private skipSpace(): Char | undefined {
    const { feed } = this;
    const { text } = feed.window;
    for (; ; feed.at++) {
      const code = codeAt(text, feed.at);
      if (code === Char.Slash && this.isLenient) {
        const end = feed.valueEnd();
        if (end < 0) return undefined;
        if (!WHOLE_COMMENT.test(text.slice(feed.at, end))) return code;
        feed.at = end - 1;
      } else if (code === Char.End) {
        return feed.isAtEnd() ? code : undefined;
      } else if (
        code !== Char.Space &&
        code !== Char.LineFeed &&
        code !== Char.Return &&
        code !== Char.Tab
      ) {
        return code;
      }
    }
  }

  private refuse(wanted: Wanted): never {
    throw this.feed.window.unexpectedAt(this.feed.at, wanted);
  }
}
