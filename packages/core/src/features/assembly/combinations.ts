import { annotationError } from '../../base/wording';
import type { Field } from '../../contract/plan';

/** Refuses the options of a member that cannot go with `flatten`, `rest` or `args`. */
export function checkCombination({
  declaration,
  admitsUndefined,
  optional,
  argument,
}: Field): void {
  const { flatten, rest, groups, omitIf, filter, required, key } = declaration;
  if (flatten && admitsUndefined)
    throw annotationError(
      'flatten cannot be combined with t.optional, since no key would say that it is absent.',
    );
  if (groups && argument >= 0 && !optional)
    throw annotationError('groups cannot be combined with args, unless the type is optional.');
  if ((flatten || rest) && (omitIf || filter || required || key !== undefined || (flatten && rest)))
    throw annotationError(
      `${flatten ? 'flatten' : 'rest'} cannot be combined with @Key or with any option but groups, loadOnly and saveOnly.`,
    );
}
