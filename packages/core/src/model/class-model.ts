import type { ClassOptions } from '../annotations/options';
import { type Annotations, annotationsOf, type HookName } from '../annotations/registry';
import { nameOf } from '../base/wording';
import { type Dictionary, isObject, symbolKeys } from '../base/objects';
import { lineageOf } from '../types/resolve';
import type { Class } from '../types/type';
import { inSourceOrder, withFields } from './member-order';
import { type Hook, type Member, mergeMarks } from './members';
import { type Probe, probeOf } from './probe';

/** Which fields are saved. `ambiguous` is `marked`, but refuses a field that has no mark. */
export type FieldMode = 'all' | 'marked' | 'ambiguous';

/** What the annotations of a class and its bases come to. */
export interface ClassModel {
  readonly Class: Class;
  readonly name: string;
  readonly mode: FieldMode;
  readonly options: ClassOptions;
  /** Whether `options.args` describes the constructor of a base. */
  readonly inheritsArgs: boolean;
  /** In the order that they are written, excluded ones included. */
  readonly members: readonly Member[];
  readonly hooks: Readonly<Record<HookName, readonly Hook[]>>;
  readonly problems: readonly string[];
  probe(): Probe;
}

/** Built-in classes whose contents are not fields. */
const OPAQUE_BASES = /^(\w*Array|ArrayBuffer|(Weak)?(Map|Set)|Date|RegExp|Promise|URL|Error)$/;

/** The row of "Which members are saved" that applies, or `undefined` if the class has no marks. */
export function modeOf(Class: Class): FieldMode | undefined {
  let mode: FieldMode | undefined;
  for (const annotations of lineageOf(Class).map(annotationsOf)) {
    mode = annotations?.options?.fields ?? mode ?? (annotations && ownMode(annotations));
  }
  return mode;
}

function ownMode({ options, marks }: Annotations): FieldMode | undefined {
  const has = (decorator: string): boolean => marks.some((mark) => mark.decorator === decorator);
  if (options) return 'all';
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
  const Class = isObject(value) && Object.getPrototypeOf(value)?.constructor;
  return typeof Class === 'function' && Class !== Array && isExcluded(Class);
}

/** The options of a class. Those that describe the class itself are not inherited. */
export function optionsOf(Class: Class): ClassOptions {
  let options: ClassOptions = {};
  for (const Level of lineageOf(Class)) {
    const annotations = annotationsOf(Level);
    if (annotations)
      options = {
        ...options,
        tag: undefined,
        upgrade: undefined,
        meta: undefined,
        ...annotations.options,
      };
    if (annotations?.meta) options = { ...options, meta: { ...options.meta, ...annotations.meta } };
    options = { ...options, abstract: annotations?.options?.abstract };
  }
  return options;
}

/** Reads the annotations of a class that has some. */
export function modelOf(Class: Class, mode: FieldMode): ClassModel {
  const name = nameOf(Class);
  const lineage = lineageOf(Class);
  const levels = lineage.map(annotationsOf);
  const problems = levels.flatMap(
    (own, level) => own?.problems.map((text) => `${nameOf(lineage[level])}: ${text}`) ?? [],
  );
  const marked = mergeMarks(lineage, levels, problems);
  const options = optionsOf(Class);
  const probe = (): Probe => probeOf(Class);

  const builtIn = lineage.find(
    (Base) => OPAQUE_BASES.test(nameOf(Base)) && Base === Reflect.get(globalThis, Base.name),
  );
  if (builtIn && !(builtIn === Error && marked.members.has('message'))) {
    const fix = builtIn === Error ? 'Declare message in members' : 'Hold one in a member';
    problems.push(
      `${name}: It extends ${builtIn.name}, whose contents are not fields. ${fix}, or add a custom serializer.`,
    );
  }

  let members = inSourceOrder([...marked.members.values()]);
  if (mode !== 'marked') {
    const fresh = (probe().instance ?? {}) as Dictionary;
    members = withFields(members, Object.keys(fresh), lineage);
    for (const member of members) {
      member.excluded ||=
        !member.declaration.type &&
        Object.hasOwn(fresh, member.name) &&
        isExcludedValue(fresh[member.name]);
      if (
        mode === 'ambiguous' &&
        !member.excluded &&
        !member.access &&
        !marked.members.has(member.name)
      ) {
        problems.push(`${name}.${member.name}: ${AMBIGUOUS}`);
      }
    }
    for (const symbol of symbolKeys(fresh).filter((key) => !marked.excludedSymbols.has(key))) {
      problems.push(
        `${name}: The field ${String(symbol)} cannot be saved. Mark it @DontSerialize, or set fields: 'marked'.`,
      );
    }
  }
  const inheritsArgs = options.args !== levels.at(-1)?.options?.args;
  return {
    Class,
    name,
    mode,
    options,
    inheritsArgs,
    members,
    hooks: marked.hooks,
    problems,
    probe,
  };
}

/** The words for a field with no mark in a class that has both kinds. */
export const AMBIGUOUS =
  'It is ambiguous, as it has no mark while other members have @Serialize and @DontSerialize. Mark it, or put @Serialize() on the class.';
