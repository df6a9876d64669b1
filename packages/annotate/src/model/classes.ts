import type TS from 'typescript';
import { cached } from '../collections';
import { Origins } from '../project/origins';
import type { Project } from '../project/project';
import { hasModifier, symbolAt, unwrap, valueOf, walk } from '../project/syntax';
import { ts } from '../project/typescript';
import { readCall, readDecorators } from './marks';
import { lineageOf, type Member, type ModelClass } from './model-class';

const MAPPED_TYPES = ['PartialType', 'PickType', 'OmitType', 'IntersectionType'];

/** Finds the classes of a project, their bases and their members. */
export class Classes {
  readonly origins: Origins;
  readonly checker: TS.TypeChecker;
  /** Those in the project's own source, in the order of the files. */
  readonly all: ModelClass[] = [];
  private readonly byNode = new Map<TS.Node, ModelClass>();
  private readonly members = new Map<ModelClass, Map<string, Member>>();

  constructor(readonly project: Project) {
    this.checker = project.checker;
    this.origins = new Origins(project.checker);
    const calls: TS.CallExpression[] = [];
    for (const file of project.sources) {
      walk(file, (node) => {
        if (ts.isClassLike(node)) this.all.push(this.of(node));
        else if (ts.isCallExpression(node)) calls.push(node);
      });
    }
    for (const call of calls) readCall(this, call);
  }

  /** The class that a symbol declares, if it declares one. */
  ofSymbol(symbol: TS.Symbol | undefined): ModelClass | undefined {
    const node = symbol?.declarations?.find(ts.isClassLike);
    return node && this.of(node);
  }

  /** The class that an expression names, if it names one. */
  named(expression: TS.Expression): ModelClass | undefined {
    const node = valueOf(this.checker, expression);
    if (ts.isClassExpression(node)) return this.of(node);
    const name = ts.isExpressionWithTypeArguments(node) ? node.expression : node;
    return this.ofSymbol(symbolAt(this.checker, name));
  }

  /** The instance members of a class, inherited ones included. */
  membersOf(model: ModelClass): ReadonlyMap<string, Member> {
    return cached(this.members, model, () => {
      const members = this.checker
        .getPropertiesOfType(model.type)
        .flatMap((symbol) => this.readMember(symbol, model) ?? []);
      return new Map(members.map((member) => [member.name, member]));
    });
  }

  private of(node: TS.ClassLikeDeclaration): ModelClass {
    const known = this.byNode.get(node);
    if (known) return known;
    const keyword = (): TS.Node =>
      node.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ClassKeyword)!;
    const symbol = this.checker.getSymbolAtLocation(node.name ?? keyword())!;
    const file = node.getSourceFile();
    const model: ModelClass = {
      node,
      symbol,
      type: this.checker.getDeclaredTypeOfSymbol(symbol) as TS.InterfaceType,
      name: node.name?.text ?? 'The class',
      bases: [],
      subclasses: [],
      mappedTypes: [],
      uses: this.origins.usesOn(node),
      marks: [],
      isExcluded: false,
      hasCustomSerializer: false,
      isUnreadable: false,
      isEditable:
        this.project.selected.has(file) &&
        ts.isExternalModule(file) &&
        ts.isClassDeclaration(node) &&
        !!node.name &&
        !ts.findAncestor(node, (each) => hasModifier(each, 'Ambient')),
    };
    this.byNode.set(node, model);
    readDecorators(this, model);
    const clause = node.heritageClauses?.find(
      ({ token }) => token === ts.SyntaxKind.ExtendsKeyword,
    );
    for (const base of clause?.types[0] ? this.basesIn(clause.types[0].expression, model) : []) {
      if (lineageOf(base).includes(model)) continue;
      model.bases.push(base);
      base.subclasses.push(model);
    }
    return model;
  }

  private basesIn(expression: TS.Expression, model: ModelClass): ModelClass[] {
    const base = this.named(expression);
    if (base) return [base];
    const call = valueOf(this.checker, expression);
    if (!ts.isCallExpression(call)) return [];
    const inArguments = (): ModelClass[] =>
      call.arguments.flatMap((argument) => this.basesIn(argument, model));
    if (MAPPED_TYPES.includes(this.origins.of(call.expression)?.name ?? '')) {
      model.mappedTypes.push(call);
      return inArguments();
    }
    // A function of the project that declares a class: a mixin, if that class extends a parameter.
    const factory = symbolAt(this.checker, unwrap(call.expression))?.valueDeclaration;
    const made: ModelClass[] = [];
    if (factory) walk(factory, (node) => void (ts.isClassLike(node) && made.push(this.of(node))));
    if (made.length !== 1) return [];
    const isMixin = made[0].node.heritageClauses?.some(({ types: [first] }) =>
      symbolAt(this.checker, unwrap(first.expression))?.declarations?.some(ts.isParameter),
    );
    return isMixin ? [...made, ...inArguments()] : made;
  }

  private readMember(symbol: TS.Symbol, model: ModelClass): Member | undefined {
    const declarations = symbol.declarations ?? [];
    const node = declarations.find(ts.isGetAccessor) ?? declarations[0];
    if (!node || String(symbol.escapedName).startsWith('__@')) return undefined;
    if (this.project.program.isSourceFileDefaultLibrary(node.getSourceFile())) return undefined;
    const parent = ts.isParameter(node) ? node.parent.parent : node.parent;
    // What an interface merges into a class may well be on its prototype.
    if (model.symbol.declarations!.includes(parent as TS.Declaration) && !ts.isClassLike(parent))
      return undefined;
    const owner = ts.isClassLike(parent) ? this.of(parent) : undefined;
    if (symbol.name.startsWith('#') && owner !== model) return undefined;
    const isAuto = ts.isAutoAccessorPropertyDeclaration(node);
    const isAccessor = isAuto || ts.isAccessor(node);
    const isMethod = ts.isMethodDeclaration(node) || ts.isMethodSignature(node);
    const siblings = isAccessor
      ? declarations.filter((each) => each.parent === node.parent)
      : [node];
    return {
      name: symbol.name,
      symbol,
      node,
      kind: isMethod
        ? 'method'
        : isAccessor
          ? 'accessor'
          : ts.isParameter(node)
            ? 'parameter'
            : 'field',
      hasGetter: !ts.isSetAccessor(node),
      hasSetter: !isAccessor || isAuto || siblings.some(ts.isSetAccessor),
      owner,
      uses: siblings.flatMap((each) => this.origins.usesOn(each)),
    };
  }
}
