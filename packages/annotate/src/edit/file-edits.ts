import type TS from 'typescript';
import { ts } from '../project/typescript';
import {
  endOfLineAfter,
  indentAt,
  indented,
  lineStart,
  startsLine,
  startWithComments,
  type Style,
  styleOf,
} from './layout';

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** Of insertions at one place, the lower goes first. */
  readonly rank: number;
  /** How many lines it adds. */
  readonly lines: number;
}

/** What goes first where several things are inserted before one statement. */
export const RANK = { import: 0, constant: 1, other: 2 } as const;

/** The changes to one file, as replacements of ranges of its text. */
export class FileEdits {
  readonly style: Style;
  private readonly edits: Edit[] = [];

  constructor(readonly file: TS.SourceFile) {
    this.style = styleOf(file);
  }

  /** Replaces a range. Later lines of the text get the indentation and the line ends of the place. */
  replace(start: number, end: number, text: string, rank: number = RANK.other): void {
    const placed = indented(text, indentAt(this.file.text, start));
    this.push(start, end, placed, rank);
  }

  /** Inserts text at a position. */
  insert(position: number, text: string): void {
    this.replace(position, position, text);
  }

  /** Inserts text before a position, as a line of its own if the position starts one. */
  insertAbove(position: number, text: string, rank: number = RANK.other): void {
    const indent = indentAt(this.file.text, position);
    const gap = startsLine(this.file.text, position) ? `\n${indent}` : ' ';
    this.push(position, position, indented(text, indent) + gap, rank);
  }

  /** Inserts a statement and a blank line before another statement and its comments. */
  insertBefore(statement: TS.Node, text: string, rank: number): void {
    const start = startWithComments(statement);
    const isInline = !startsLine(this.file.text, start);
    this.insertAbove(start, `${isInline ? '\n' : ''}${text}\n`, rank);
  }

  /** Inserts a line after the one on which a node ends. */
  insertBelow(node: TS.Node, text: string, rank: number = RANK.other): void {
    const { text: source } = this.file;
    const end = endOfLineAfter(source, node.end);
    const indent = indentAt(source, node.getStart());
    const line = indent + indented(text, indent);
    const next = end === undefined ? 0 : source.indexOf('\n', end) + 1;
    if (next > 0) this.push(next, next, `${line}\n`, rank);
    else this.push(end ?? node.end, end ?? node.end, `\n${line}\n`, rank);
  }

  /** Removes a node, and its line if it has one to itself. Comments inside it stay. */
  remove(node: TS.Node, end = node.end): void {
    const { text } = this.file;
    const start = node.getStart();
    const [after] = /^[ \t]*(\r?\n)?/.exec(text.slice(end, end + 500))!;
    const comments = this.commentsIn(node);
    if (!after.endsWith('\n')) this.replace(start, end + after.length, comments);
    else if (comments || !startsLine(text, start)) this.replace(start, end, comments.trimEnd());
    else this.push(lineStart(text, start), end + after.length, '', RANK.other);
  }

  /** Puts text in the place of a node. Comments inside it stay. */
  replaceNode(node: TS.Node, text: string): void {
    this.replace(node.getStart(), node.end, this.commentsIn(node) + text);
  }

  /** Adds items to the end of an object literal or of the braces of an import. */
  append(list: TS.Node, elements: TS.NodeArray<TS.Node>, items: readonly string[]): void {
    if (items.length === 0) return;
    const { text } = this.file;
    const last = elements.at(-1);
    if (!last) return this.insert(list.getStart() + 1, ` ${items.join(', ')} `);
    if (!startsLine(text, last.getStart()) || endOfLineAfter(text, last.end) === undefined)
      return this.insert(last.end, items.map((item) => `, ${item}`).join(''));
    if (!elements.hasTrailingComma) this.insert(last.end, ',');
    this.insertBelow(last, items.join(',\n') + (elements.hasTrailingComma ? ',' : ''));
  }

  /** The new text, or `undefined` if nothing changes. */
  result(): string | undefined {
    if (this.edits.length === 0) return undefined;
    const sorted = this.edits.toSorted(
      (a, b) => a.start - b.start || a.rank - b.rank || a.end - b.end,
    );
    let result = '';
    let position = 0;
    for (const { start, end, text } of sorted) {
      // An insertion may fall inside a line that is removed.
      result += this.file.text.slice(position, Math.max(position, start)) + text;
      position = Math.max(position, end);
    }
    return result + this.file.text.slice(position);
  }

  /** How many lines the edits add before a position. */
  linesAddedBefore(position: number): number {
    return this.edits.reduce((sum, { end, lines }) => (end <= position ? sum + lines : sum), 0);
  }

  private push(start: number, end: number, text: string, rank: number): void {
    const lines = text.split('\n').length - this.file.text.slice(start, end).split('\n').length;
    this.edits.push({ start, end, text: text.replace(/\r?\n/g, this.style.lineEnd), rank, lines });
  }

  private commentsIn(node: TS.Node): string {
    const { text } = this.file;
    const found = new Map<number, string>();
    const visit = (each: TS.Node): void => {
      const ranges = [
        ...(ts.getTrailingCommentRanges(text, each.pos) ?? []),
        ...(ts.getLeadingCommentRanges(text, each.pos) ?? []),
      ];
      for (const { pos, end } of ranges.filter(({ pos }) => pos > node.getStart()))
        found.set(pos, text.slice(pos, end) + (text[pos + 1] === '/' ? '\n' : ' '));
      each.getChildren().forEach(visit);
    };
    if (/\/[/*]/.test(node.getText())) visit(node);
    return [...found.values()].join('');
  }
}
