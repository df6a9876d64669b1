import { cached } from '../base/objects';
import type { Meta } from '../archive/descriptions';
import type { ClassOptions, MemberDeclaration } from '../contract/annotations';
import type { Handlers } from '../contract/handler';
import type { Access, FieldMode, HookName } from '../contract/model';
import type { Class } from '../contract/type';

/** What one decorator said about one member. */
export interface Mark {
  readonly decorator: 'Serialize' | 'DontSerialize' | 'Key' | 'Meta' | HookName;
  readonly name: string | symbol;
  /** As in a standard decorator's context, or `declared` for an entry of `members` or `args`. */
  readonly kind: string;
  readonly access?: Access;
  /** When the decorator was called, which follows source order. A bare one has none. */
  readonly sequence?: number;
  readonly declaration?: MemberDeclaration;
  /** Whether it is an entry of `args`. */
  readonly isArgument?: boolean;
  /** These three become those of the `Member`. */
  readonly isLegacy?: boolean;
  readonly origin?: Class;
  readonly isPartial?: boolean;
  readonly problems?: readonly string[];
}

/** What was written on one class, without its bases. */
export interface Annotations {
  options?: ClassOptions;
  /** Whether the class itself has `@DontSerialize`. */
  excluded?: boolean;
  /** What `withMeta` said of the class, which unlike its options does not decide which fields are saved. */
  meta?: Meta;
  /** The name in the source of a class that has a standard decorator. */
  declaredAs?: string;
  /** Whether another decorator put this class in the place of its base. */
  isReplacement?: boolean;
  /** Which fields were saved in the class that `copyAnnotations` took the marks from. */
  copiedMode?: FieldMode;
  readonly marks: Mark[];
  readonly problems: string[];
}

interface Registry {
  /** By class, or by the metadata object that a standard member decorator gets in its place. */
  readonly annotations: WeakMap<object, Annotations>;
  /** For each class, the tagged classes at or below it, oldest first. */
  readonly tagged: WeakMap<Class, Class[]>;
  /** Classes whose annotations have been read, so that a later change is noticed. */
  readonly inUse: WeakSet<object>;
  readonly handlers: Handlers;
  /** Goes up whenever codecs that were already built may be out of date. */
  epoch: number;
  sequence: number;
  /** Classes whose guesses have been warned of. An older copy makes the registry without it. */
  warned?: WeakSet<Class>;
  /** The dates, sets and the like that a `rest` member got from a document, and so may write back. */
  fromDocuments?: WeakSet<object>;
}

/** Shared by every installed copy of the library, so that none misses another's `@DontSerialize`. */
export const registry: Registry = ((globalThis as Record<symbol, Registry>)[
  Symbol.for('satsuma.registry.1')
] ??= {
  annotations: new WeakMap(),
  tagged: new WeakMap(),
  inUse: new WeakSet(),
  handlers: { byClass: new Map(), byFamily: new Map() },
  epoch: 0,
  sequence: 0,
});

// Compilers give standard decorators a metadata object only if this symbol exists.
const symbols = Symbol as { metadata?: symbol };
symbols.metadata ??= Symbol.for('Symbol.metadata');

/** The annotations of a class or metadata object, to be added to. */
export function editAnnotations(owner: object): Annotations {
  if (registry.inUse.has(owner)) registry.epoch++;
  return cached(registry.annotations, owner, () => ({ marks: [], problems: [] }));
}

/** All that was written on this very class, in either dialect, or `undefined` if nothing was. */
export function annotationsOf(Class: Class): Annotations | undefined {
  registry.inUse.add(Class);
  const direct = registry.annotations.get(Class);
  const metadata = Object.getOwnPropertyDescriptor(Class, symbols.metadata!)?.value;
  const standard = metadata && registry.annotations.get(metadata);
  if (!standard) return direct;
  return { problems: [], ...direct, marks: [...standard.marks, ...(direct?.marks ?? [])] };
}
