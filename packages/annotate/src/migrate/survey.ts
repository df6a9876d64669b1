import type TS from 'typescript';
import type { Classes } from '../model/classes';
import { closure, lineageOf, type Member, type ModelClass } from '../model/model-class';
import { usesLibrary } from '../model/saved';
import { isFrom, type Origin } from '../project/origins';
import { cached, decoratorsOf, walk } from '../project/syntax';
import { ts } from '../project/typescript';
import { exposureOf, isTransformer } from './exposure';
import { classesIn, classesReturnedBy } from './reach';
import { typeHintOf } from './type-hints';

/** The functions of class-transformer that give plain data. */
export const OUTPUT = /^(serialize|(instance|class)ToPlain\w*|Transform(Instance|Class)ToPlain)$/;

/** How a project uses its classes and class-transformer. */
export class Survey {
  /** Each use of class-transformer or of Nest, but for imports. */
  readonly mentions: { readonly node: TS.Expression; readonly origin: Origin }[] = [];
  /** The classes that arrive as a route's parameters, and those that are seen to be sent. */
  readonly requests: ReadonlySet<ModelClass>;
  readonly responses: ReadonlySet<ModelClass>;
  private readonly held = new Map<ModelClass, ModelClass[]>();
  private readonly marked = new Map<ModelClass, boolean>();

  constructor(readonly classes: Classes) {
    const { checker, origins, project } = classes;
    const requests: ModelClass[] = [];
    const responses: ModelClass[] = [];
    const at = (node: TS.Node): ModelClass[] => classesIn(classes, checker.getTypeAtLocation(node));
    for (const file of project.sources) {
      walk(file, (node) => {
        if (ts.isParameter(node) && ts.isMethodDeclaration(node.parent)) {
          if (origins.usesOn(node).some(({ library }) => library.startsWith('@nestjs/')))
            requests.push(...at(node));
        } else if (ts.isMethodDeclaration(node) && decoratorsOf(node).length > 0) {
          responses.push(...classesReturnedBy(classes, node));
        }
        const origin =
          (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) && origins.of(node);
        if (!origin) return !ts.isImportDeclaration(node);
        this.mentions.push({ node, origin });
        const [first] = ts.isCallExpression(node.parent) ? node.parent.arguments : [];
        if (first && isFrom(origin, 'class-transformer') && OUTPUT.test(origin.name))
          responses.push(...at(first));
        return false;
      });
    }
    const withParts = (start: ModelClass[]): Set<ModelClass> =>
      new Set(closure(start, (model) => [...this.heldBy(model), ...model.bases]));
    this.requests = withParts(requests);
    this.responses = withParts(responses);
  }

  /** Whether a class itself has decorators of class-transformer. */
  hasTransformerMarks(model: ModelClass): boolean {
    return cached(this.marked, model, () => usesLibrary(this.classes, model, 'class-transformer'));
  }

  /** Whether a class is one that the move starts from. */
  isSeed(model: ModelClass): boolean {
    const validates = (level: ModelClass): boolean =>
      this.ownMembers(level).some(({ uses }) => uses.some((use) => isFrom(use, 'class-validator')));
    return lineageOf(model).some((level) => this.hasTransformerMarks(level) || validates(level));
  }

  /** The members that a class declares itself. */
  ownMembers(model: ModelClass): Member[] {
    return [...this.classes.membersOf(model).values()].filter(({ owner }) => owner === model);
  }

  /** The classes in a class's exposed members. */
  heldBy(model: ModelClass): ModelClass[] {
    const { classes } = this;
    return cached(this.held, model, () =>
      [...classes.membersOf(model).values()].flatMap((member) => {
        const { isSaved, isLoaded } = exposureOf(classes, model, member);
        if (member.kind === 'method' || (!isSaved && !isLoaded)) return [];
        const hint = typeHintOf(
          classes,
          member.uses.find((use) => isTransformer(use, 'Type')),
        );
        return [
          ...classesIn(classes, classes.checker.getTypeOfSymbol(member.symbol)),
          ...(hint?.model ? [hint.model] : []),
          ...(hint?.subtypes ?? []).map((subtype) => subtype.model),
        ];
      }),
    );
  }
}
