import { type ErrorCode, type Position, SerializationError } from '@satsuma/core';
import { LineCounter } from 'yaml';

/** The text of an input, and the line and column of each place in it. */
export class Source {
  readonly text: string;
  private lines: LineCounter | undefined;

  constructor(text: string) {
    // YAML reads all three line endings as a line feed, but the `yaml` package knows only two.
    this.text = text.replace(/\r\n?/g, '\n');
  }

  positionAt(offset: number): Position {
    const { line, col } = (this.lines ??= this.countLines()).linePos(offset);
    return { line, column: col };
  }

  /** The line that an offset is in. */
  lineAt(offset: number): string {
    const start = offset - this.positionAt(offset).column! + 1;
    return this.text.slice(start).split('\n', 1)[0];
  }

  error(code: ErrorCode, reason: string, offset: number, hint?: string): SerializationError {
    return new SerializationError(code, reason, { ...this.positionAt(offset), hint });
  }

  private countLines(): LineCounter {
    const lines = new LineCounter();
    let start = 0;
    do lines.addNewLine(start);
    while ((start = this.text.indexOf('\n', start) + 1) > 0);
    return lines;
  }
}
