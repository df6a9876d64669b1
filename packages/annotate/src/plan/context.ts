import type TS from 'typescript';
import { Editor } from '../edit/editor';
import { TypeWriter } from '../edit/type-writer';
import { Classes } from '../model/classes';
import type { ModelClass } from '../model/model-class';
import type { Project } from '../project/project';
import { Report } from '../report';
import { WrittenShapes } from '../shapes/from-expression';
import { Shapes } from '../shapes/from-type';
import type { Shape } from '../shapes/shape';
import { Changes } from './changes';

/** All that one run knows and has decided. */
export class Context {
  readonly checker: TS.TypeChecker;
  readonly classes: Classes;
  readonly shapes: Shapes;
  readonly written: WrittenShapes;
  readonly editor: Editor;
  readonly types: TypeWriter;
  readonly report = new Report();
  readonly changes = new Changes();
  /** The classes that this run moves from class-transformer, and those that it must not touch. */
  readonly moved = new Set<ModelClass>();
  readonly left = new Set<ModelClass>();
  /** The members whose values class-transformer made something other than TypeScript says. */
  readonly retyped = new Map<TS.Node, Shape>();

  constructor(
    readonly project: Project,
    readonly isCheck: boolean,
  ) {
    this.checker = project.checker;
    this.classes = new Classes(project);
    this.shapes = new Shapes(this.classes);
    this.written = new WrittenShapes(this.shapes);
    this.editor = new Editor(this.classes);
    this.types = new TypeWriter(this.editor, this.shapes, this.written);
  }
}
