import { builtInName, isPlainObject } from '../base/objects';
import { annotationError, invalidValue } from '../base/wording';
import type { Feature } from '../contract/feature';
import type { Field, RecordPlan } from '../contract/plan';
import { classOfValue } from '../annotations/types';
import { checkNotExcluded } from '../model/lineage';

/** The member options `omitIf` and `filter`. */
export const filters: Feature = {
  name: 'filters',
  field: (field, plan) => withOmitIf(withFilter(field), plan),
};

function withOmitIf(field: Field, { compiler, name: owner, model }: RecordPlan): Field {
  const { declaration, omit, optional, initial, name } = field;
  const { omitIf, required, saveOnly } = declaration;
  if (!omitIf) return field;
  if (required)
    throw annotationError(
      'omitIf cannot be combined with required, since what it omits would not load.',
    );
  if (compiler.archive.fillsAbsentKeys)
    throw annotationError(
      'omitIf cannot be used with this archive, in which an absent key does not keep the initial value.',
    );
  const isLoaded = !saveOnly && (field.hasSetter || field.argument >= 0 || !!model!.options.create);
  return {
    ...field,
    mayBeAbsent: true,
    omit(value) {
      if (value === undefined || !omitIf(value as never)) return !!omit?.(value);
      if (optional || !isLoaded || initial() !== undefined) return true;
      throw invalidValue(
        `omitIf leaves out ${owner}.${name}, which would then not load`,
        'Use t.optional, or give it an initial value.',
      );
    },
  };
}

function withFilter(field: Field): Field {
  const { codec, declaration } = field;
  const filter = declaration.filter as ((item: unknown) => boolean) | undefined;
  if (!filter) return field;
  if (!codec.forms().some(({ isCollection, isConverted }) => isCollection && !isConverted))
    throw annotationError('filter needs an array, a set, a map or a record.');
  const isCollection = (value: unknown): value is object =>
    (isPlainObject(value) || /^(Array|Set|Map)$/.test(builtInName(value))) && codec.holds(value);
  return {
    ...field,
    save: (writer, value, state) =>
      codec.save(writer, isCollection(value) ? filtered(value, filter) : value, state),
  };
}

/** If nothing is left out it gives the container itself, which so keeps its identity. */
function filtered(container: object, filter: (item: unknown) => boolean): object {
  // The copy is a plain container, which would not be refused.
  checkNotExcluded(classOfValue(container));
  const kind = builtInName(container);
  const isKeyed = kind !== 'Array' && kind !== 'Set';
  const all = isPlainObject(container)
    ? Object.entries(container)
    : [...(container as Iterable<[string, unknown]>)];
  const kept = all.filter((item) => filter(isKeyed ? item[1] : item));
  if (kept.length === all.length) return container;
  if (isKeyed) return kind === 'Map' ? new Map(kept) : Object.fromEntries(kept);
  return kind === 'Set' ? new Set(kept) : kept;
}
