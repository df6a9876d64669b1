/** A buffer of up to this many code units is kept for the next load. */
const MOST_UNITS_KEPT = 2 ** 22;

/** Below this length, a loop copies a text faster than a call to the platform. */
const SHORT_TEXT = 24;

/** What Node, Bun and Deno offer for copying a string at the speed of memory. */
interface NodeBuffer {
  write(text: string, encoding: 'utf16le'): number;
}

let spare: Units | undefined;

/**
 * A copy of a text's code units, with a zero after the last. Scanning it takes a third of the time
 * that `charCodeAt` does, needs no test for the end, and compares four characters at a time.
 */
export class Units {
  readonly codes: Uint16Array;
  readonly view: DataView;
  private readonly native: NodeBuffer | undefined;

  private constructor(capacity: number) {
    const { buffer } = (this.codes = new Uint16Array(capacity));
    this.view = new DataView(buffer);
    this.codes[0] = 1;
    const isLittleEndian = this.view.getUint8(0) === 1;
    this.native = isLittleEndian ? Reflect.get(globalThis, 'Buffer')?.from(buffer) : undefined;
  }

  static of(text: string): Units {
    const { length } = text;
    const units =
      spare && spare.codes.length > length
        ? spare
        : new Units(Math.max(4096, Math.ceil(length * 1.01) + 1));
    spare = undefined;
    const { codes, native } = units;
    if (native && length > SHORT_TEXT) native.write(text, 'utf16le');
    else for (let index = 0; index < length; index++) codes[index] = text.charCodeAt(index);
    codes[length] = 0;
    return units;
  }
}

/** Lets the next load use the buffer. */
export function recycle(units: Units): void {
  if (units.codes.length <= MOST_UNITS_KEPT) spare = units;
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
