import type TS from 'typescript';
import { savedMembers } from '../model/saved';
import { hasModifier } from '../project/syntax';
import { ts } from '../project/typescript';
import type { WrittenShapes } from '../shapes/from-expression';
import type { Shapes } from '../shapes/from-type';
import { obstacleIn } from '../shapes/obstacles';
import { global, savedIn, type Shape, type ShapeOf } from '../shapes/shape';
import { Constants, type Text } from './constants';
import type { Editor } from './editor';
import { entryText, isPlainName, literalText, objectText } from './layout';
import { type Reference, References } from './references';

/** Spells shapes as source text, at the class `site`. */
export class TypeWriter {
  readonly references: References;
  readonly constants: Constants;

  constructor(
    private readonly editor: Editor,
    private readonly shapes: Shapes,
    written: WrittenShapes,
  ) {
    this.references = new References(editor);
    this.constants = new Constants(editor, this.references, written);
  }

  /** Why a shape cannot be written here, if it cannot. It changes nothing. */
  obstacle(shape: Shape, site: TS.Node): string | undefined {
    const paths = new Map([[shape, '']]);
    for (const [part, path] of paths) {
      if (
        part.kind === 'named' &&
        (this.constants.has(part, site) || this.constants.find(part, site))
      )
        continue;
      const symbol = this.symbolOf(part);
      const reference = symbol && this.references.to(symbol, site);
      const reason = obstacleIn(this.shapes, part) ?? (typeof reference === 'string' && reference);
      if (reason) return path ? `At ${path}, ${reason}` : reason;
      part.of.forEach((inner, index) => {
        const step = part.kind === 'object' ? `.${part.keys[index]}` : '';
        if (!paths.has(inner)) paths.set(inner, path + step);
      });
    }
    return undefined;
  }

  /** Writes a shape that has no obstacle, with the imports and constants that it needs. */
  write(shape: Shape, site: TS.Node): Text {
    const { style } = this.editor.editsOf(site);
    const parts = (): Text[] => shape.of.map((part) => this.write(part, site));
    switch (shape.kind) {
      case 'global': {
        if (shape.symbol) return this.naming(shape.symbol, site, (name) => name);
        return () => (this.isGlobal(shape.name, site) ? shape.name : `globalThis.${shape.name}`);
      }
      case 'any':
        return () => `${this.editor.api('t', site)}.any`;
      case 'literal':
        return this.call(
          'literal',
          site,
          shape.values.map((value) => () => literalText(style, value)),
        );
      case 'param':
        return this.call('param', site, [() => String(shape.index)]);
      case 'enum':
        return this.enumeration(shape, site);
      case 'class': {
        const Class = this.naming(shape.model.symbol, site, (name) => name);
        return shape.of.length === 0 ? Class : this.call('generic', site, [Class, ...parts()]);
      }
      case 'view':
        return this.view(shape, site);
      case 'array': {
        const [item] = parts();
        return () => `[${item()}]`;
      }
      case 'object': {
        const values = parts();
        const entries = (): string[] =>
          shape.keys.map((key, index) => entryText(style, key, values[index]()));
        return this.call('object', site, [() => objectText(style, entries())]);
      }
      case 'named': {
        const existing = this.constants.find(shape, site);
        if (existing) return this.naming(existing, site, (name) => name);
        const [body] = shape.of;
        // `[T]` is not a `Descriptor`, which a recursive constant is declared to be.
        return this.constants.use(shape, site, () =>
          body.kind === 'array'
            ? this.call('array', site, [this.write(body.of[0], site)])
            : this.write(body, site),
        );
      }
      default:
        return this.call(shape.kind, site, parts());
    }
  }

  private call(name: string, site: TS.Node, args: readonly Text[]): Text {
    return () => `${this.editor.api('t', site)}.${name}(${args.map((text) => text()).join(', ')})`;
  }

  /** Text that uses a declaration, behind `() =>` if that may not have run yet. */
  private naming(symbol: TS.Symbol, site: TS.Node, spell: (name: string) => string): Text {
    const { take, through } = this.references.to(symbol, site) as Reference;
    const name = take();
    const isReady = (): boolean => this.references.isReady(symbol.valueDeclaration!, site, through);
    return () => (isReady() ? '' : '() => ') + spell(name);
  }

  private enumeration(shape: ShapeOf<'enum'>, site: TS.Node): Text {
    const { symbol, members, isWhole, isFlags } = shape;
    const { style } = this.editor.editsOf(site);
    const declaration = symbol.valueDeclaration!;
    const reference = this.references.to(symbol, site);
    const { program } = this.editor.classes.project;
    const file = declaration.getSourceFile();
    const isDeclaredOnly =
      file.isDeclarationFile ||
      !!ts.findAncestor(declaration, (node) => hasModifier(node, 'Ambient'));
    // A `const enum` leaves no object, and a package of types alone may have none to import.
    const hasObject =
      typeof reference !== 'string' &&
      !(symbol.flags & ts.SymbolFlags.ConstEnum) &&
      (!isDeclaredOnly ||
        (program.isSourceFileFromExternalLibrary(file) && !reference.isNewImport));
    if (!hasObject) {
      const values = [...new Set(members.values())];
      const isKnown = !isFlags && values.every((value) => value !== undefined);
      return this.write(isKnown ? { kind: 'literal', values, of: [] } : global('Number'), site);
    }
    const options = `{ by: ${literalText(style, 'value')}${isFlags ? ', flags: true' : ''} }`;
    const access = (key: string): string =>
      isPlainName(key) ? `.${key}` : `[${literalText(style, key)}]`;
    return this.naming(symbol, site, (name) =>
      isWhole
        ? this.call('enum', site, [() => name, () => options])()
        : this.call(
            'literal',
            site,
            [...members.keys()].map((key) => () => name + access(key)),
          )(),
    );
  }

  private view(shape: ShapeOf<'view'>, site: TS.Node): Text {
    const { model, isPartial } = shape;
    const { classes } = this.editor;
    const { style } = this.editor.editsOf(site);
    const picked = savedIn(classes, shape);
    const quoted = picked.map((name) => () => literalText(style, name));
    return this.naming(model.symbol, site, (name) => {
      if (isPartial && picked.length === savedMembers(classes, model).length)
        return this.call('partial', site, [() => name])();
      const pick = this.call('pick', site, [() => name, ...quoted]);
      return isPartial ? this.call('partial', site, [pick])() : pick();
    });
  }

  /** The declaration that has to be named for a shape itself. An enum can do without. */
  private symbolOf(shape: Shape): TS.Symbol | undefined {
    if (shape.kind === 'class' || shape.kind === 'view') return shape.model.symbol;
    return shape.kind === 'global' ? shape.symbol : undefined;
  }

  private isGlobal(name: string, site: TS.Node): boolean {
    const declaration = this.editor.resolve(name, site)?.declarations?.[0];
    return declaration?.getSourceFile() !== site.getSourceFile();
  }
}
