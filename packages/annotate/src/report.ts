import { relative } from 'node:path';
import type TS from 'typescript';

/** `problem`: left for a person. `note`: done, but worth knowing. `change`: what `--check` lists. */
export type Level = 'problem' | 'note' | 'change';

/** Something to say about a place in the source. */
export interface Finding {
  readonly level: Level;
  readonly file: TS.SourceFile;
  readonly position: number;
  readonly text: string;
}

/** Collects what a run has to say. */
export class Report {
  private readonly findings = new Map<string, Finding>();

  /** Says something about a node, once. A declaration's place is that of its name. */
  add(level: Level, node: TS.Node, text: string): void {
    const file = node.getSourceFile();
    const position = ((node as TS.NamedDeclaration).name ?? node).getStart();
    this.findings.set(`${file.fileName} ${position} ${text}`, { level, file, position, text });
  }

  /** The findings of these levels as `file:line: text`, in the order of the source. */
  lines(levels: readonly Level[], lineOf: (finding: Finding) => number): string[] {
    return [...this.findings.values()]
      .filter(({ level }) => levels.includes(level))
      .sort((a, b) => a.file.fileName.localeCompare(b.file.fileName) || a.position - b.position)
      .map((each) => `${relative('.', each.file.fileName)}:${lineOf(each)}: ${each.text}`);
  }
}
