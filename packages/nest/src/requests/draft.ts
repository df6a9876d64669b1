import { type Class, t, type Type, type TypeDescription } from '@satsuma/core';
import { classesIn, classOf, keysOf } from '../classes';
import type { Loader, Reading } from './loader';
import { isRecord, isUnder } from './text';
import { rulesOf } from './validators';

/**
 * For a request that did not load, an instance for Nest's pipe to validate, so that the client gets
 * the application's own messages and status. Its members hold what loaded, or else what was sent.
 * It never reaches a route: if the validators let it pass, the pipe fails with `refusal`.
 * @returns `undefined` if a refused member has no validator to report it.
 */
export function draftOf(
  loader: Loader,
  reading: Reading,
  Root: Class,
  data: unknown,
  refusal: () => unknown,
): object | undefined {
  const records = classesIn(loader.plain, Root, reading.call);

  function instanceOf(Class: Class, part: Record<string, unknown>): object {
    const rules = rulesOf(Class);
    const instance = Reflect.construct(Class as never, []) as object;
    for (const field of records.get(Class)!.fields) {
      if (field.readOnly) continue;
      const name = field.name!;
      const own = rules.filter(({ propertyName }) => propertyName === name);
      const sent = Object.entries(part).filter(([key]) =>
        isUnder(key, keysOf(field), !!reading.isText),
      );
      const raw = sent[0]?.[1];
      const Nested =
        own.some(({ type }) => type === 'nestedValidation') && nestedClassOf(field.type);
      let value = raw;
      if (Nested && typeof raw === 'object') {
        value = nestedOf(Nested, raw);
      } else {
        const result = loader.tryLoad(memberType(Class, name), Object.fromEntries(sent), reading);
        if (result.ok) value = (result.value as Record<string, unknown>)[name];
        else if (own.length === 0) throw new Unreported();
      }
      // Defined and not assigned, since a setter must never see a refused value.
      if (value !== undefined) Object.defineProperty(instance, name, { value, ...AS_ASSIGNED });
    }
    return instance;
  }

  function nestedOf(Class: Class, part: unknown): unknown {
    if (Array.isArray(part)) return part.map((item) => nestedOf(Class, item));
    return isRecord(part) ? instanceOf(Class, part) : part;
  }

  if (!isRecord(data) || rulesOf(Root).length === 0) return undefined;
  try {
    const draft = instanceOf(Root, data);
    // The pipe is an async function. It returns the draft or, without `transform`, the data.
    for (const passed of [draft, data]) rejectWhenAwaited(passed, refusal);
    return draft;
  } catch {
    // The class cannot be built piece by piece, so the caller reports the issues itself.
    return undefined;
  }
}

class Unreported extends Error {}

const AS_ASSIGNED = { enumerable: true, writable: true, configurable: true };

function rejectWhenAwaited(value: object, refusal: () => unknown): void {
  Object.defineProperty(value, 'then', {
    configurable: true,
    enumerable: false,
    value(): never {
      Reflect.deleteProperty(value, 'then');
      throw refusal();
    },
  });
}

/** The one class that a member, or each of its items, loads as. */
function nestedClassOf(type: TypeDescription): Class | undefined {
  if (type.kind === 'array') return nestedClassOf(type.item);
  if (type.kind === 'optional' || type.kind === 'nullable') return nestedClassOf(type.inner);
  const isOneClass = type.kind === 'class' && type.tagged.length === 0;
  return isOneClass ? classOf(type.untagged!) : undefined;
}

const memberTypes = new WeakMap<Class, Map<string, Type>>();

/** The same type each time, so that its codec is built once. */
function memberType(Class: Class, name: string): Type {
  const types = memberTypes.get(Class) ?? new Map<string, Type>();
  memberTypes.set(Class, types);
  if (!types.has(name)) types.set(name, t.pick(Class as Class<Record<string, unknown>>, name));
  return types.get(name)!;
}
