import type { Member, ModelClass } from '../model/model-class';
import { agrees } from '../shapes/compare';
import { admits, type Shape, widen } from '../shapes/shape';
import type { Context } from './context';
import { hasInitialValue } from './implied-type';
import type { MemberType } from './member-types';

/** The options under which a member may lack a value, though its TypeScript type has no `?`. */
const SKIPPING = ['omitIf', 'groups', 'loadOnly', 'saveOnly'];

/** Reports a type that a person wrote and that no longer suits the member. It is never rewritten. */
export function compareWritten(
  { checker, project, report, isCheck }: Context,
  model: ModelClass,
  member: Member,
  type: MemberType,
  written: Shape,
): void {
  const { declared, wanted } = type;
  const hasInitial = hasInitialValue(model, member);
  const mayBeNull = !project.checksNull || admits(wanted, 'nullable');
  const mayBeAbsent =
    !project.checksNull ||
    hasInitial ||
    admits(wanted, 'optional') ||
    SKIPPING.some((option) => type.hasOption(option));
  const theirs = [false, mayBeAbsent].flatMap((isOptional) =>
    [false, mayBeNull].map((isNullable) => widen(declared, isOptional, isNullable)),
  );
  // With an initial value or `required`, a member is never `undefined` after a load.
  const ours = [written, widen(written, hasInitial || type.hasOption('required'), false)];
  if (theirs.some((actual) => ours.some((one) => agrees(one, actual)))) return;
  const text = checker.typeToString(checker.getTypeOfSymbol(member.symbol));
  report.add(
    isCheck ? 'problem' : 'note',
    type.place,
    `${type.label}: Its run-time type disagrees with TypeScript's, which is ${text}.`,
  );
}
