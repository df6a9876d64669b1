/** How many code units a window holds. */
const WINDOW = 8192;

/** Below this length, a loop copies a text faster than a call to the platform. */
const SHORT_TEXT = 24;

/** What Node, Bun and Deno offer for copying a string at the speed of memory. */
interface NodeBuffer {
  write(text: string, encoding: 'utf16le'): number;
}

let spare: Units | undefined;

/**
 * A copy of a stretch of a text's code units, with a zero after the last. Scanning it is quicker
 * than `charCodeAt`, needs no test for the end, and compares four characters at a time.
 */
export class Units {
  readonly codes = new Uint16Array(WINDOW + 1);
  readonly view = new DataView(this.codes.buffer);
  private readonly native: NodeBuffer | undefined;

  constructor() {
    this.codes[0] = 1;
    const isLittleEndian = this.view.getUint8(0) === 1;
    this.native = isLittleEndian
      ? Reflect.get(globalThis, 'Buffer')?.from(this.codes.buffer)
      : undefined;
  }

  /** Copies up to `size` units from `start` on, and gives where in the text that ends. */
  fill(text: string, start: number, size = WINDOW): number {
    const { codes, native } = this;
    const end = Math.min(start + size, text.length);
    if (native && end - start > SHORT_TEXT) native.write(text.substring(start, end), 'utf16le');
    else for (let at = start; at < end; at++) codes[at - start] = text.charCodeAt(at);
    codes[end - start] = 0;
    return end;
  }
}

/** A buffer that no reader is using. */
export function borrow(): Units {
  const units = spare ?? new Units();
  spare = undefined;
  return units;
}

/** Lets the next reader use a buffer. */
export function recycle(units: Units): void {
  spare = units;
}

const FOUR = /* @__PURE__ */ new Uint16Array(4);

/**
 * Text as `matches` wants it: its length, and then its code units in fours, each four as the
 * double with those bits. The last four may overlap the four before.
 */
export function toPattern(text: string): number[] {
  const view = new DataView(FOUR.buffer);
  // Nothing equals NaN, so a text that is too short never matches.
  const pattern = text.length < 4 ? [4, NaN] : [text.length];
  for (let at = 0; at < text.length && text.length >= 4; at += 4) {
    for (let unit = 0; unit < 4; unit++)
      FOUR[unit] = text.charCodeAt(Math.min(at, text.length - 4) + unit);
    pattern.push(view.getFloat64(0, true));
  }
  return pattern;
}

/**
 * Whether the units at `at` are those of a pattern, which must fit before the end. It may say no
 * to a match whose bits are NaN, so a caller needs a slower way too.
 */
export function matches(view: DataView, at: number, pattern: readonly number[]): boolean {
  const last = pattern.length - 1;
  for (let index = 1; index < last; index++) {
    if (view.getFloat64(2 * at + 8 * index - 8, true) !== pattern[index]) return false;
  }
  return view.getFloat64(2 * (at + (pattern[0] | 0)) - 8, true) === pattern[last];
}
