import type TS from 'typescript';
import { ts } from '../project/typescript';

/** How a file is written, so that new code looks like the old. */
export interface Style {
  readonly lineEnd: string;
  readonly indent: string;
  readonly quote: string;
  readonly semicolon: string;
}

/** Reads a file's style off its text. */
export function styleOf(file: TS.SourceFile): Style {
  const { text } = file;
  const firstString = (node: TS.Node): TS.Node | undefined =>
    ts.isStringLiteral(node) ? node : ts.forEachChild(node, firstString);
  const ended = (node: TS.Node): TS.Node | undefined =>
    ts.isImportDeclaration(node) || ts.isVariableStatement(node) || ts.isPropertyDeclaration(node)
      ? node
      : ts.forEachChild(node, ended);
  const sample = ended(file);
  return {
    lineEnd: /\r?\n/.exec(text)?.[0] ?? '\n',
    indent: /[{][ \t]*\r?\n(?:\r?\n)*([ \t]+)[^\s*]/.exec(text)?.[1] ?? '  ',
    quote: firstString(file)?.getText()[0] ?? "'",
    semicolon: !sample || text[sample.end - 1] === ';' ? ';' : '',
  };
}

/** A value as source text. */
export function literalText({ quote }: Style, value: unknown): string {
  const json = JSON.stringify(value);
  if (typeof value !== 'string' || quote === '"') return json;
  const swap = (found: string): string => ({ '\\"': '"', "'": "\\'" })[found] ?? found;
  return `'${json.slice(1, -1).replace(/\\.|'/g, swap)}'`;
}

/** Whether a name needs no quotes. */
export function isPlainName(name: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);
}

/** One entry of an object literal. */
export function entryText(style: Style, key: string, value: string): string {
  return `${isPlainName(key) ? key : literalText(style, key)}: ${value}`;
}

/** An object literal, on one line if it is short. Later lines are indented from column 0. */
export function objectText(style: Style, entries: readonly string[]): string {
  const line = entries.length === 0 ? '{}' : `{ ${entries.join(', ')} }`;
  if (line.length <= 60 && !line.includes('\n')) return line;
  return `{\n${entries.map((entry) => indented(`${style.indent}${entry},`, style.indent)).join('\n')}\n}`;
}

/** Indents every line but the first. */
export function indented(text: string, indent: string): string {
  return text.replace(/\n(?!\r?\n|$)/g, `\n${indent}`);
}

/** Where the line that holds a position starts. */
export function lineStart(text: string, position: number): number {
  return position === 0 ? 0 : text.lastIndexOf('\n', position - 1) + 1;
}

/** The white space at the start of the line that holds a position. */
export function indentAt(text: string, position: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, position), position))![0];
}

/** Whether only white space is before a position on its line. */
export function startsLine(text: string, position: number): boolean {
  return text.slice(lineStart(text, position), position).trim() === '';
}

/** Where a line's text ends, if only commas, comments and white space follow a position on it. */
export function endOfLineAfter(text: string, position: number): number | undefined {
  const rest = /(?:[ \t,]|\/\*(?:(?!\*\/).)*\*\/)*(?:\/\/.*)?(?=\r?\n|$)/y;
  rest.lastIndex = position;
  return rest.test(text) ? rest.lastIndex : undefined;
}

/** Where a statement starts, with the comments that sit directly on top of it. */
export function startWithComments(node: TS.Node): number {
  const { text } = node.getSourceFile();
  let start = node.getStart();
  for (const { pos, end } of (ts.getLeadingCommentRanges(text, node.pos) ?? []).toReversed()) {
    const isForFile = /^\/\/\/|^\/\*!|@ts-nocheck|@license|@jsx|copyright|eslint-disable\s/i;
    if (/\n\s*\n/.test(text.slice(end, start)) || isForFile.test(text.slice(pos, end))) break;
    start = pos;
  }
  return start;
}
