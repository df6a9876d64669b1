import type { Position } from '../../base/error';

/**
 * The line and column of `text[offset]`. Columns count UTF-16 code units, as editors do.
 * @param origin Where `text` itself starts, if it is a part of the input.
 */
export function positionInText(text: string, offset: number, origin: Position = {}): Position {
  let { line = 1 } = origin;
  let lineStart = 1 - (origin.column ?? 1);
  const before = text.slice(0, offset);
  for (let next = 0; (next = before.indexOf('\n', next) + 1) > 0; line++) lineStart = next;
  return { line, column: offset - lineStart + 1 };
}
