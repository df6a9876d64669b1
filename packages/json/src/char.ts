/** The characters of JSON's grammar. */
export const enum Char {
  /** Past the end of the text. */
  End = -1,
  Tab = 9,
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Quote = 34,
  Star = 42,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Colon = 58,
  UpperE = 69,
  UpperI = 73,
  UpperN = 78,
  OpenBracket = 91,
  Backslash = 92,
  CloseBracket = 93,
  LowerE = 101,
  LowerF = 102,
  LowerN = 110,
  LowerT = 116,
  OpenBrace = 123,
  CloseBrace = 125,
  LastAscii = 127,
}

/** The code at `index`. One read past the end would slow `charCodeAt` down for good. */
export function codeAt(text: string, index: number): Char {
  return index < text.length ? text.charCodeAt(index) : Char.End;
}

/** Whether a code is that of 0 to 9. */
export function isDigit(code: Char): boolean {
  return code >= Char.Zero && code <= Char.Nine;
}
