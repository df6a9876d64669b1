import type TS from 'typescript';
import { cached } from '../collections';
import { isFrom } from '../project/origins';
import { unwrap } from '../project/syntax';
import { ts } from '../project/typescript';
import { isSame, isTailored, labelOf } from '../shapes/compare';
import type { WrittenShapes } from '../shapes/from-expression';
import type { Shape, ShapeOf } from '../shapes/shape';
import type { Editor } from './editor';
import { RANK } from './file-edits';
import type { References } from './references';
import { relativePath } from './specifiers';

/** Source text that can be settled only once all imports are known. */
export type Text = () => string;

/** A constant that this run declares, just before the class `site`. */
interface Constant {
  readonly name: string;
  readonly site: TS.Node;
  value?: Text;
  isRecursive?: boolean;
  isExported?: boolean;
}

/** Gives each object type and each recursive type one constant. */
export class Constants {
  private readonly byShape = new Map<Shape, Constant[]>();
  /** Each after those that it uses. */
  private readonly inOrder: Constant[] = [];
  private existing: Map<unknown, TS.VariableDeclaration[]> | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly references: References,
    private readonly written: WrittenShapes,
  ) {}

  /** A constant in the source that already is this shape, and can be named at `site`. */
  find(shape: ShapeOf<'named'>, site: TS.Node): TS.Symbol | undefined {
    const { checker } = this.editor.classes;
    return (this.existing ??= this.index())
      .get(labelOf(shape.of[0]))
      ?.filter(({ initializer }) => isSame(this.written.of(initializer!), shape))
      .filter(({ initializer }) => !isTailored(this.written.of(initializer!)))
      .map(({ name }) => checker.getSymbolAtLocation(name)!)
      .find((symbol) => typeof this.references.to(symbol, site) !== 'string');
  }

  /** Whether this run has declared a constant for the shape that can be named at `site`. */
  has(shape: Shape, site: TS.Node): boolean {
    return !!this.declared(shape, site);
  }

  /** Names the shape's constant at `site`. If there is none yet, `build` gives its value. */
  use(shape: ShapeOf<'named'>, site: TS.Node, build: () => Text): Text {
    const { editor } = this;
    const constant = this.declared(shape, site) ?? this.declare(shape, site, build);
    const [from, home] = [site.getSourceFile(), constant.site.getSourceFile()];
    if (from === home) {
      const isOpen = !constant.value;
      constant.isRecursive ||= isOpen;
      return () =>
        isOpen || constant.site.pos > site.pos ? `() => ${constant.name}` : constant.name;
    }
    constant.isExported = true;
    editor.graph.add(from, home);
    const name = editor.freshName(constant.name, constant, site);
    const specifier = name === constant.name ? name : `${constant.name} as ${name}`;
    editor.importsOf(site).add(relativePath(editor.classes.project, from, home), specifier);
    return () => (editor.graph.reaches(home, from) ? `() => ${name}` : name);
  }

  /** Writes the declarations. */
  finish(): void {
    for (const { name, site, value, isRecursive, isExported } of this.inOrder) {
      const edits = this.editor.editsOf(site);
      // The compiler cannot infer the type of a constant that refers to itself.
      const type = isRecursive ? `: ${this.editor.api('Descriptor', site)}` : '';
      const text = `${isExported ? 'export ' : ''}const ${name}${type} = ${value!()}${edits.style.semicolon}`;
      edits.insertBefore(site, text, RANK.constant);
    }
  }

  private declare(shape: ShapeOf<'named'>, site: TS.Node, build: () => Text): Constant {
    const stem = shape.name.replace(/^(?=\d)/, '_').replace(/[^\p{ID_Continue}$]/gu, '');
    const constant: Constant = { name: this.editor.freshName(`${stem}Type`, {}, site), site };
    cached(this.byShape, shape, () => []).push(constant);
    constant.value = build();
    this.inOrder.push(constant);
    return constant;
  }

  private declared(shape: Shape, site: TS.Node): Constant | undefined {
    const file = site.getSourceFile();
    return this.byShape
      .get(shape)
      ?.find(({ site: { parent: scope } }) =>
        scope.getSourceFile() === file
          ? ts.findAncestor(site, (node) => node === scope)
          : ts.isSourceFile(scope) && !this.editor.graph.wouldBreak(file, scope),
      );
  }

  private index(): Map<unknown, TS.VariableDeclaration[]> {
    const { project, origins } = this.editor.classes;
    const index = new Map<unknown, TS.VariableDeclaration[]>();
    const statements = project.sources.flatMap((file) =>
      file.statements.filter(ts.isVariableStatement),
    );
    for (const declaration of statements.flatMap((each) => [
      ...each.declarationList.declarations,
    ])) {
      const value = declaration.initializer && unwrap(declaration.initializer);
      if (!value || !ts.isCallExpression(value) || !ts.isIdentifier(declaration.name)) continue;
      if (isFrom(origins.of(value.expression), 'satsuma'))
        cached(index, labelOf(this.written.of(value).of[0]), () => []).push(declaration);
    }
    return index;
  }
}
