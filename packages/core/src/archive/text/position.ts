import type { Position } from '../../base/error';

/** How many characters lie between two landmarks. */
const STRETCH = 2048;

/**
 * The line and column of `text[offset]`. Columns count UTF-16 code units, as editors do.
 * @param origin Where `text` itself starts, if it is a part of the input.
 */
export function positionInText(text: string, offset: number, origin?: Position): Position;
/**
 * The same, for many places in one text, which is then scanned only once.
 * @param landmarks An array that starts empty, and that each call about this text is given.
 */
export function positionInText(
  text: string,
  offset: number,
  origin: Position,
  landmarks: Position[],
): Position;
export function positionInText(
  text: string,
  offset: number,
  origin: Position = {},
  landmarks?: Position[],
): Position {
  if (landmarks) {
    const within = (stretch: number, length: number): Position =>
      positionInText(text.slice(stretch * STRETCH), length, landmarks[stretch - 1] ?? origin);
    const stretch = Math.floor(offset / STRETCH);
    while (landmarks.length < stretch) landmarks.push(within(landmarks.length, STRETCH));
    return within(stretch, offset % STRETCH);
  }
  let { line = 1 } = origin;
  let lineStart = 1 - (origin.column ?? 1);
  const before = text.slice(0, offset);
  for (let next = 0; (next = before.indexOf('\n', next) + 1) > 0; line++) lineStart = next;
  return { line, column: offset - lineStart + 1 };
}
