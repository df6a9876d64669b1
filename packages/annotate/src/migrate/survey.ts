import type TS from 'typescript';
import { cached, closure } from '../collections';
import type { Classes } from '../model/classes';
import { lineageOf, type Member, type ModelClass } from '../model/model-class';
import { usesLibrary } from '../model/saved';
import { isFrom, type Origin, type Use } from '../project/origins';
import { decoratorsOf, walk } from '../project/syntax';
import { ts } from '../project/typescript';
import { exposureOf, isTransformer } from './exposure';
import { classesIn, classesReturnedBy } from './reach';
import { typeHintOf } from './type-hints';

/** The functions of class-transformer that give plain data. */
export const OUTPUT = /^(serialize|(instance|class)ToPlain\w*|Transform(Instance|Class)ToPlain)$/;

/** The decorators of Nest for parameters that its pipes transform. */
const INPUT = /^(Body|Query|Param|Payload|MessageBody|Args)$/;

/** How a project uses its classes and class-transformer. */
export class Survey {
  /** Each use of class-transformer or of Nest, but for imports. */
  readonly mentions: { readonly node: TS.Expression; readonly origin: Origin }[] = [];
  /** The classes that arrive as a route's parameters, and those that are seen to be sent. */
  readonly requests: ReadonlySet<ModelClass>;
  readonly responses: ReadonlySet<ModelClass>;
  /** The classes that are seen to be given to class-transformer, by a call or by Nest. */
  private readonly passed: ReadonlySet<ModelClass>;
  private readonly held = new Map<ModelClass, ModelClass[]>();
  private readonly marked = new Map<ModelClass, boolean>();

  constructor(readonly classes: Classes) {
    const { checker, origins, project } = classes;
    const requests: ModelClass[] = [];
    const responses: ModelClass[] = [];
    const passed: ModelClass[] = [];
    const at = (node: TS.Node): ModelClass[] => classesIn(classes, checker.getTypeAtLocation(node));
    for (const file of project.sources) {
      walk(file, (node) => {
        const isNest = ({ library, isDirect }: Use): boolean =>
          isDirect && library.startsWith('@nestjs/');
        if (
          ts.isParameter(node) &&
          origins.usesOn(node).some((use) => isNest(use) && INPUT.test(use.name))
        ) {
          requests.push(...at(node));
        } else if (ts.isMethodDeclaration(node) && decoratorsOf(node).length > 0) {
          const returned = classesReturnedBy(classes, node);
          responses.push(...returned);
          if (origins.usesOn(node).some(isNest)) passed.push(...returned);
        }
        const origin =
          (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) && origins.of(node);
        if (!origin) return !ts.isImportDeclaration(node);
        this.mentions.push({ node, origin });
        const [first] = ts.isCallExpression(node.parent) ? node.parent.arguments : [];
        if (first && isFrom(origin, 'class-transformer')) {
          passed.push(...at(first));
          if (OUTPUT.test(origin.name)) responses.push(...at(first));
        }
        return false;
      });
    }
    const withParts = (start: ModelClass[]): Set<ModelClass> =>
      new Set(closure(start, (model) => [...this.heldBy(model), ...model.bases]));
    this.passed = new Set([...passed, ...requests]);
    this.requests = withParts(requests);
    this.responses = withParts(responses);
  }

  /** Whether a class itself has decorators of class-transformer. */
  hasTransformerMarks(model: ModelClass): boolean {
    return cached(this.marked, model, () => usesLibrary(this.classes, model, 'class-transformer'));
  }

  /** Whether a class is one that the move starts from. */
  isSeed(model: ModelClass): boolean {
    const isModel = (level: ModelClass): boolean =>
      this.hasTransformerMarks(level) ||
      level.uses.some((use) => isFrom(use, 'typeorm', 'Entity', 'ViewEntity', 'ChildEntity')) ||
      this.ownMembers(level).some(
        ({ uses, kind }) =>
          kind !== 'method' &&
          uses.some(
            ({ library }) => library === 'class-validator' || library === '@nestjs/swagger',
          ),
      );
    return this.passed.has(model) || lineageOf(model).some(isModel);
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
