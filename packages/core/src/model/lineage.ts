import { type Dictionary, isObject } from '../base/objects';
import { annotationError, nameOf } from '../base/wording';
import type { ClassOptions } from '../contract/annotations';
import type { FieldMode } from '../contract/model';
import type { Class } from '../contract/type';
import { type Annotations, annotationsOf, registry } from '../annotations/registry';
import { classOfValue, lineageOf } from '../annotations/types';

/** The row of "Which members are saved" that applies, or `undefined` if the class has no marks. */
export function modeOf(Class: Class): FieldMode | undefined {
  let mode: FieldMode | undefined;
  for (const annotations of lineageOf(Class).map(annotationsOf)) {
    mode = annotations?.options?.fields ?? mode ?? (annotations && ownMode(annotations));
  }
  return mode;
}

function ownMode({ options, marks, copiedMode }: Annotations): FieldMode | undefined {
  const has = (decorator: string): boolean => marks.some((mark) => mark.decorator === decorator);
  if (options) return copiedMode ?? 'all';
  if (has('DontSerialize')) return has('Serialize') ? 'ambiguous' : 'all';
  return has('Serialize') || has('Key') || has('Meta') ? 'marked' : undefined;
}

/** The class itself if it is decorated, or else its nearest base that is. */
export function nearestDecorated(Class: Class): Class | undefined {
  return lineageOf(Class).findLast(annotationsOf);
}

/** Whether `@DontSerialize` is on the class, or on a base with no `@Serialize()` below it. */
export function isExcluded(Class: Class): boolean {
  const says = (annotations?: Annotations): unknown =>
    annotations?.excluded ?? annotations?.options;
  return lineageOf(Class).map(annotationsOf).findLast(says)?.excluded ?? false;
}

/** Whether a value is an instance of a class that `isExcluded`. */
export function isExcludedValue(value: unknown): boolean {
  const Class = isObject(value) && classOfValue(value);
  return !!Class && Class !== Array && isExcluded(Class);
}

/** Refuses a class that `isExcluded`. Every road to an instance's members passes here. */
export function checkNotExcluded(Class: Class | undefined): void {
  if (Class && isExcluded(Class))
    throw annotationError(`${nameOf(Class)} is marked @DontSerialize.`);
}

/** The options that describe one class, and so do not pass to an annotated subclass. */
const OWN_OPTIONS = ['tag', 'catchAll', 'upgrade', 'meta', 'description', 'deprecated'];

/** The options of a class, with those that it inherits. */
export function optionsOf(Class: Class): ClassOptions {
  let options: Dictionary = {};
  for (const Level of lineageOf(Class)) {
    const annotations = annotationsOf(Level);
    const own = annotations?.options;
    if (annotations) for (const name of OWN_OPTIONS) delete options[name];
    // A class is built in one way, which a subclass may change.
    if (own?.args ?? own?.create) options.args = options.create = undefined;
    options = { ...options, ...own, abstract: own?.abstract };
    if (annotations?.meta) options.meta = { ...own?.meta, ...annotations.meta };
  }
  return options;
}

/** The key of a tag, where no base names another. */
export const DEFAULT_DISCRIMINATOR = '$type';

/** The key that tags are under, or `undefined` if the class has nothing to do with tags. */
export function discriminatorOf(Class: Class): string | undefined {
  const { discriminator, subtypes, abstract, wrap } = optionsOf(Class);
  const hasTags = registry.tagged.has(Class) || lineageOf(Class).some(isSubtype);
  return (
    discriminator ?? (hasTags || subtypes || abstract || wrap ? DEFAULT_DISCRIMINATOR : undefined)
  );
}

/** Whether this very class has a tag, or takes the unknown ones. */
export function isSubtype(Class: Class): boolean {
  const options = annotationsOf(Class)?.options;
  return options?.tag !== undefined || !!options?.catchAll;
}
