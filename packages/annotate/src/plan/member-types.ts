import type TS from 'typescript';
import { descendantsOf, lineageOf, type Member, type ModelClass } from '../model/model-class';
import { isSaved, optionOn } from '../model/saved';
import { isFrom } from '../project/origins';
import { literalOf } from '../project/syntax';
import { ts } from '../project/typescript';
import { agrees, isSame, isTailored } from '../shapes/compare';
import { capitalize } from '../shapes/from-type';
import { obstacleIn } from '../shapes/obstacles';
import { admits, core, partsOf, savedIn, type Shape, unknown, widen } from '../shapes/shape';
import type { Context } from './context';
import { compareWritten } from './disagreements';
import { hasInitialValue, isImplied } from './implied-type';
import { leniencyOf } from './leniency';

/** Decides the run-time type of one saved member of one class. */
export class MemberType {
  /** What TypeScript says. */
  readonly declared: Shape;
  /** That, with what other libraries' decorators add. */
  readonly wanted: Shape;
  readonly label: string;
  /** Where to report on it. */
  readonly place: TS.Node;

  constructor(
    private readonly context: Context,
    private readonly model: ModelClass,
    private readonly member: Member,
  ) {
    const { name, node, symbol } = member;
    this.label = `${model.name}.${name}`;
    this.place = member.owner === model ? node : model.node;
    const { type, initializer } = node as TS.PropertyDeclaration;
    const shape = context.shapes.ofProperty(
      symbol,
      (member.owner ?? model).name + capitalize(name),
    );
    // With no type to go by, the checker says `any`, `null` or `never[]`.
    const isOpen = initializer
      ? /^(null|undefined|\[\s*\])$/.test(initializer.getText())
      : core(shape).kind === 'any';
    this.declared =
      !type && isOpen && member.kind !== 'accessor' ? unknown('It has no TypeScript type.') : shape;
    const { mayBeAbsent, mayBeNull } = leniencyOf(context.checker, member);
    const isOptional = (mayBeAbsent && !initializer) || this.isFormerSetter();
    this.wanted = widen(context.retyped.get(node) ?? this.declared, isOptional, mayBeNull);
  }

  /** Whether a class of the lineage has a type for the member, or is about to. */
  hasType(): boolean {
    return !!this.present();
  }

  /** Whether writing its type again, in `args`, would replace none that a person chose. */
  canBeRestated(): boolean {
    const present = this.present();
    return !present || (present.level !== this.model && !isTailored(present.shape));
  }

  /** Whether the member has an option, or is about to. */
  hasOption(option: string): boolean {
    const { context, model, member } = this;
    const written = optionOn(model, member.name, option);
    if (written) return literalOf(context.checker, written) !== false;
    return lineageOf(model).some((level) =>
      context.changes.get(level)?.members.get(member.name)?.options.has(option),
    );
  }

  /** Writes the type if the one that Satsuma would use is missing or wrong. */
  settle(mustBeWritten: boolean): void {
    const { context, model, member, declared } = this;
    const present = this.present();
    if (present?.level === model)
      return compareWritten(context, model, member, this, present.shape);
    if (present && !mustBeWritten) {
      // A subclass may narrow a member, or fix a type parameter.
      const inherited = context.classes.membersOf(present.level).get(member.name);
      const typeOf = ({ symbol }: Member): TS.Type => context.checker.getTypeOfSymbol(symbol);
      if (member.owner !== model && inherited && typeOf(inherited) === typeOf(member)) return;
      if (isSame(present.shape, this.wanted)) return;
      if (isTailored(present.shape))
        return compareWritten(context, model, member, this, present.shape);
    }
    if (present && isTailored(present.shape))
      return void context.changes.of(model).member(member.name);
    if (this.hasOption('rest') && core(declared).of[0]?.kind === 'any') return;
    const shape = context.moved.has(model) ? this.wanted : declared;
    const needsNone = !present && !mustBeWritten && isImplied(context, model, member, shape);
    if (!needsNone || obstacleIn(context.shapes, shape)) this.write();
  }

  /** Why the type cannot be written, if it cannot. */
  obstacle(): string | undefined {
    const { context, model, member } = this;
    if (!model.isEditable)
      return 'It has no type, and only a class declaration with a name, in a module, can be given one.';
    const hidesIt = (level: ModelClass): boolean => {
      const inherited = context.classes.membersOf(level).get(member.name);
      return (
        !!inherited &&
        !isSaved(context.classes, level, inherited) &&
        context.changes.willBeMarked(level, member.name) === undefined
      );
    };
    const exposed = descendantsOf(model).find(
      (level) => (!level.isEditable || level.isUnreadable) && hidesIt(level),
    );
    if (exposed)
      return `A mark here would also save it in ${exposed.name}, which cannot be changed in this run.`;
    return context.types.obstacle(this.wanted, model.node);
  }

  private write(): void {
    const { context, model, member, label, wanted } = this;
    const { report, changes, project } = context;
    const obstacle = this.obstacle();
    if (obstacle) {
      // It may be the only trace of the type.
      for (const use of member.uses.filter((each) => isFrom(each, 'class-transformer', 'Type')))
        changes.get(model)?.removed.delete(use.decorator);
      return report.add(
        'problem',
        this.place,
        `${label}: ${obstacle} Write its type yourself, or mark it @DontSerialize.`,
      );
    }
    if (this.becomesRequired()) report.add('note', this.place, `${label} is now required.`);
    const addsNull = admits(wanted, 'nullable') && !admits(this.declared, 'nullable');
    const isUnchecked =
      (addsNull && project.checksNull) ||
      this.departsFromTypeScript() ||
      partsOf(wanted).some(
        (part) => part.kind === 'view' && savedIn(context.classes, part).length < part.names.length,
      );
    const text = context.types.write(wanted, model.node);
    changes.of(model).member(member.name).type = { shape: wanted, text, isUnchecked };
    report.add('change', this.place, `${label} has no type, or a wider one than TypeScript's.`);
  }

  private becomesRequired(): boolean {
    const { model, member } = this;
    const present = this.present();
    return (
      (!present || admits(present.shape, 'optional')) &&
      !admits(this.wanted, 'optional') &&
      member.hasSetter &&
      !hasInitialValue(member.owner ?? model, member) &&
      !['required', 'saveOnly', 'rest', 'flatten'].some((option) => this.hasOption(option))
    );
  }

  /** Whether `@Type` named a class that the compiler may not take for the member's type. */
  private departsFromTypeScript(): boolean {
    const retyped = this.context.retyped.get(this.member.node);
    const isNominal = ({ kind }: Shape): boolean => kind !== 'object' && kind !== 'unknown';
    return (
      !!retyped && !(agrees(retyped, this.declared) && partsOf(this.declared).every(isNominal))
    );
  }

  /** The type from the nearest class that has one. */
  private present(): { level: ModelClass; shape: Shape } | undefined {
    const { context, member } = this;
    for (const level of lineageOf(this.model)) {
      const planned = context.changes.get(level)?.members.get(member.name)?.type?.shape;
      const written = level.marks.findLast(({ name, type }) => name === member.name && type)?.type;
      const shape = planned ?? (written && context.written.of(written));
      if (shape) return { level, shape };
    }
    return undefined;
  }

  /** class-transformer calls a setter if the input has its key, and does not miss it otherwise. */
  private isFormerSetter(): boolean {
    const { context, model, member } = this;
    return (
      ts.isAccessor(member.node) &&
      !!context.changes.get(model)?.members.get(member.name)?.options.has('loadOnly')
    );
  }
}
