// An instance as input: a row of an ORM, say, whose columns may be getters that it inherits.
import { builtInName, cached, type Dictionary } from '../../base/objects';

/** A getter that is not among an instance's own keys. It runs only if its value is needed. */
export class Getter {
  /** @param isEntry Whether it is read even where no type asks for its key. */
  constructor(
    private readonly row: object,
    private readonly key: string,
    readonly isEntry: boolean,
  ) {}

  run(): unknown {
    return (this.row as Dictionary)[this.key];
  }
}

/** Whether this is an object literal of this realm, or has no prototype. */
export function isLiteral(object: object): boolean {
  const prototype = Object.getPrototypeOf(object);
  return prototype === Object.prototype || prototype === null;
}

/** Finds the getters of instances. It remembers each prototype's, so it lasts for one load. */
export class Rows {
  private readonly inherited = new Map<object, readonly string[]>();

  /** Whether an object holds its data under keys, unlike a promise, a stream or a collection. */
  isRecord(object: object): boolean {
    if (builtInName(object) !== 'Object') return false;
    if (isLiteral(object)) return true;
    if (hasMethod(object, 'then') || hasMethod(object, Symbol.asyncIterator)) return false;
    const hasContent = hasMethod(object, Symbol.iterator) || hasMethod(object, 'toJSON');
    return !hasContent || Object.keys(object).length > 0 || this.gettersOf(object).length > 0;
  }

  /**
   * The getters that `Object.keys` does not list. Inherited data is never taken, since that is how a
   * poisoned `__proto__` would get in.
   */
  gettersOf(row: object): readonly string[] {
    const inherited = this.inheritedFrom(Object.getPrototypeOf(row));
    const hidden = Object.getOwnPropertyNames(row).filter(
      (key) => !Object.prototype.propertyIsEnumerable.call(row, key) && isGetter(row, key),
    );
    return [...hidden, ...inherited.filter((key) => !Object.hasOwn(row, key))];
  }

  private inheritedFrom(prototype: object | null): readonly string[] {
    if (prototype === null || isObjectPrototype(prototype)) return [];
    return cached(this.inherited, prototype, () => [
      ...Object.getOwnPropertyNames(prototype).filter((key) => isGetter(prototype, key)),
      ...this.inheritedFrom(Object.getPrototypeOf(prototype)).filter(
        (key) => !Object.hasOwn(prototype, key),
      ),
    ]);
  }
}

/** Of any realm. */
function isObjectPrototype(object: object): boolean {
  return Object.getPrototypeOf(object) === null && Object.hasOwn(object, 'isPrototypeOf');
}

function isGetter(object: object, key: string): boolean {
  return Object.getOwnPropertyDescriptor(object, key)?.get !== undefined;
}

/** Runs no getter to find out. */
function hasMethod(object: object, name: PropertyKey): boolean {
  if (!(name in object)) return false;
  for (let owner: object | null = object; owner; owner = Object.getPrototypeOf(owner)) {
    const property = Object.getOwnPropertyDescriptor(owner, name);
    if (property) return typeof property.value === 'function';
  }
  return false;
}
