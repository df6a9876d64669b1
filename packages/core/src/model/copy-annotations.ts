import { checkOptions } from '../base/options';
import type { Class } from '../contract/type';
import { editAnnotations, type Mark } from '../annotations/registry';
import { modelOf } from './class-model';
import { isExcluded, modeOf } from './lineage';
import { accessTo } from './members';
import { applyNaming } from './naming';

/** The options of `copyAnnotations`. */
export interface CopyOptions {
  /** The only members to copy. */
  readonly pick?: readonly string[];
  /** Members not to copy. */
  readonly omit?: readonly string[];
  /** Makes every member optional. */
  readonly partial?: boolean;
}

/**
 * Gives `Target` the members of `Source`, with their types, keys and marks. It is for mixins and
 * mapped types, which copy a class's fields but know nothing of its annotations. What `Source`
 * leaves out, and what the options remove, is excluded from `Target`.
 * @example
 * const PublicUser = copyAnnotations(mixinOf(User), User, { omit: ['email'] });
 */
export function copyAnnotations<Target extends Class>(
  Target: Target,
  Source: Class,
  options: CopyOptions = {},
): Target {
  checkOptions(options, { pick: 'strings', omit: 'strings', partial: 'boolean' });
  const { pick, omit, partial } = options;
  if (isExcluded(Source)) editAnnotations(Target).excluded = true;
  if (isExcluded(Source) || !modeOf(Source)) return Target;
  const model = modelOf(Source);
  const { naming, unknownKeys, nulls, fields } = model.options;
  const annotations = editAnnotations(Target);
  // An option holds for the subclasses of `Target` only if all its sources agree on it.
  const earlier = annotations.copiedMode && annotations.options;
  const given = Object.entries({ naming, unknownKeys, nulls, fields }).filter(
    ([name, value]) => value && (!earlier || Reflect.get(earlier, name) === value),
  );
  annotations.options = { ...Object.fromEntries(given), ...(!earlier && annotations.options) };
  if (annotations.copiedMode !== 'all')
    annotations.copiedMode = model.mode === 'all' ? 'all' : 'marked';
  annotations.problems.push(...model.problems);

  const add = (mark: Mark): void => {
    const index = annotations.marks.findIndex(({ name }) => name === mark.name);
    if (index < 0) annotations.marks.push(mark);
    // Of two sources, one that excludes the member wins.
    else if (annotations.marks[index].decorator !== 'DontSerialize')
      annotations.marks[index] = mark;
  };
  const exclude = (name: string): void =>
    add({ decorator: 'DontSerialize', name, kind: 'declared' });
  for (const member of model.members) {
    const { name, declaration, access, origin = Source } = member;
    // A copy has neither the private members nor the getters of its source.
    if (access || !accessTo(Source, member).set) continue;
    if (member.excluded || omit?.includes(name) || (pick && !pick.includes(name))) {
      exclude(name);
      continue;
    }
    const key = declaration.key ?? (naming && applyNaming(name, naming));
    const isPartial = partial || member.isPartial;
    const copy = {
      ...declaration,
      ...(key && !declaration.flatten && !declaration.rest && { key }),
      ...(partial && { required: false }),
    };
    add({ decorator: 'Serialize', name, kind: 'declared', declaration: copy, origin, isPartial });
  }
  for (const name of Object.keys(model.probe().instance ?? {}))
    if (!model.members.some((member) => member.name === name)) exclude(name);
  return Target;
}
