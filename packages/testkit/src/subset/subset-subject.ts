import {
  annotate,
  describeType,
  type ErrorCode,
  type Meta,
  type SerializerOptions,
  type Type,
} from '@satsuma/core';
import { assert, assertRefusal, show } from '../assert';
import { type Checks, Subject } from '../subject';
import { type Place, placesOf } from './places';

/** The part of all types and values that a format holds, where it cannot hold them all. */
export interface Subset {
  /**
   * Asked about each place of each sample. Gives `undefined` if the format holds the place's type
   * and values, or else some words that its refusal has. A sample with no such place must come
   * back the same. Any other must be refused on save, with the words of one of its places
   * and the name of a member that leads there.
   */
  excludes(place: Place): string | undefined;
  /**
   * For a format that needs marks of its own: the `meta` of the member or subclass that the suite
   * has given this number. Numbers count from 1, and no two in one class hierarchy are the same.
   */
  meta?(number: number): Meta;
}

/** @internal An instance of a class from `define`. */
export type Instance = Record<string, unknown>;

/** @internal A class from `define`. */
export interface Model {
  new (): Instance;
  readonly prototype: Instance;
  /** An instance with these members. */
  of(members: Instance): Instance;
}

/** @internal The members of a class, each with its number, its type and maybe an initial value. */
export type Members = Record<string, readonly [number: number, type: Type, initial?: unknown]>;

/** @internal The checks of one topic, by title. */
export type SubsetChecks = Checks<SubsetSubject>;

const REFUSALS: readonly ErrorCode[] = ['annotation', 'usage', 'type-mismatch', 'invalid-value'];

/** @internal An archive that declares a subset. It is held to both sides of that line. */
export class SubsetSubject extends Subject {
  override with(options: SerializerOptions): SubsetSubject {
    return new SubsetSubject(this.archive, this.limits, { ...this.serializer.options, ...options });
  }

  /** A new class, with the marks that the format needs. A subclass has a `Base`, a `number` and a `tag`. */
  define(
    name: string,
    members: Members,
    { Base, number, tag }: { Base?: Model; number?: number; tag?: string } = {},
  ): Model {
    const { meta } = this.limits.subset!;
    const entries = Object.entries(members);
    const initial = entries.flatMap(([key, [, , value]]) =>
      value === undefined ? [] : [[key, value]],
    );
    const Class = class extends (Base ?? class {}) {
      static of(values: Instance): Instance {
        return Object.assign(new this() as Instance, values);
      }
      constructor() {
        super();
        for (const [key] of entries) (this as Instance)[key] = undefined;
        Object.assign(this, Object.fromEntries(initial));
      }
    };
    Object.defineProperty(Class, 'name', { value: name });
    return annotate(Class as Model, {
      ...(tag !== undefined && { tag }),
      ...(meta && number !== undefined && { meta: meta(number) }),
      members: Object.fromEntries(
        entries.map(([key, [at, type]]) => [key, { type, ...(meta && { meta: meta(at) }) }]),
      ),
    });
  }

  /** Tries each value at the root, and as a member between two others. */
  override keeps(type: Type, ...values: unknown[]): void {
    const Holder = this.define('Holder', {
      before: [1, Number],
      payload: [2, type],
      after: [3, String],
    });
    for (const payload of values) {
      this.holds(type, payload);
      this.holds(Holder, Holder.of({ before: 1, payload, after: 'z' }));
    }
  }

  /** The subset says which of the two it is. */
  override keepsOrRefuses(type: Type, ...values: unknown[]): void {
    this.keeps(type, ...values);
  }

  /** Checks that a value comes back or is refused, as the subset says. Tells whether it came back. */
  holds(type: Type, value: unknown): boolean {
    const excluded = placesOf(describeType(this.serializer, type), value).flatMap((place) => {
      const words = this.limits.subset!.excludes(place);
      return words === undefined ? [] : { words, members: membersTo(place) };
    });
    if (excluded.length === 0) {
      super.keeps(type, value);
      return true;
    }
    const [{ words, members }] = excluded;
    let message: string;
    try {
      ({ message } = assertRefusal(() => this.serializer.save(value, type), REFUSALS));
    } catch (cause) {
      throw new Error(`${show(value)} is outside the subset (${words}). ${cause}`, { cause });
    }
    const isInMessage = (text: string): boolean => message.includes(text);
    assert(
      excluded.some(
        (one) =>
          isInMessage(one.words) && (one.members.length === 0 || one.members.some(isInMessage)),
      ),
      `Expected a refusal with "${words}"${members[0] ? ` and "${members[0]}"` : ''}, got: ${message}`,
    );
    return false;
  }
}

/** The names of the members that lead to a place, the outermost first. */
function membersTo({ parent, field }: Place): string[] {
  return [...(parent ? membersTo(parent) : []), ...(field ? [field.name ?? field.key] : [])];
}
