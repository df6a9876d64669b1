import { type Dictionary, once, symbolKeys } from '../base/objects';
import { annotationError, AWAIT_HINT, nameOf } from '../base/wording';
import type { ClassModel } from '../contract/model';
import type { Class } from '../contract/type';
import { annotationsOf } from '../annotations/registry';
import { lineageOf } from '../annotations/types';
import { checkNotExcluded, isExcludedValue, modeOf, optionsOf } from './lineage';
import { inSourceOrder, withFields } from './member-order';
import { mergeMarks } from './members';
import { probeOf } from './probe';

/** Built-in classes whose contents are not fields. */
const OPAQUE_BASES = /^(\w*Array|ArrayBuffer|(Weak)?(Map|Set)|Date|RegExp|Promise|URL|Error)$/;

/** What to declare in place of a built-in class that does not say what it holds. */
const INSTEAD = new Map<unknown, string>([
  [Object, 't.any or t.record(V)'],
  [Array, '[T]'],
  [Map, 't.map(K, V)'],
  [Set, 't.set(T)'],
]);

function unannotated(Class: Class): Error {
  const name = nameOf(Class);
  const instead = INSTEAD.get(Class);
  if (instead) return annotationError(`${name} does not say what it holds`, `Use ${instead}.`);
  return annotationError(
    `${name} has no annotations`,
    name === 'Promise'
      ? AWAIT_HINT
      : `Put @Serialize() on it, call annotate(${name}), or register a custom serializer with registerSerializer.`,
  );
}

/** Reads the annotations of a class, or refuses one that has none or is excluded. */
export function modelOf(Class: Class): ClassModel {
  checkNotExcluded(Class);
  const mode = modeOf(Class);
  if (!mode) throw unannotated(Class);
  const name = nameOf(Class);
  const lineage = lineageOf(Class);
  const levels = lineage.map(annotationsOf);
  const problems = levels.flatMap(
    (own, level) => own?.problems.map((text) => `${nameOf(lineage[level])}: ${text}`) ?? [],
  );
  const marked = mergeMarks(lineage, levels, problems);
  const options = optionsOf(Class);
  const probe = once(() => probeOf(Class));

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
