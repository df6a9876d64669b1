import type { ClassOptions, MemberDeclaration } from './annotations';
import type { Class } from './type';

/** The four moments at which a method can be called. */
export type HookName = 'BeforeSave' | 'AfterSave' | 'BeforeLoad' | 'AfterLoad';

/** A method that is marked as a hook. */
export interface Hook {
  readonly when: HookName;
  readonly name: string | symbol;
  method(instance: object): unknown;
}

/** The way to a member. A getter with no setter has no `set`. */
export interface Access {
  get?(instance: object): unknown;
  set?(instance: object, value: unknown): void;
}

/** A member of a class, with all that the class and its bases say about it. */
export interface Member {
  /** With its `#`, if it is private. */
  readonly name: string;
  /** The place in the lineage of the class that marked it first. */
  readonly level: number;
  declaration: MemberDeclaration;
  excluded: boolean;
  /** Whether it is an own property, and not an accessor. */
  isField: boolean;
  isMarked?: boolean;
  /** Whether a legacy decorator marked it, so that the compiler may have recorded its type. */
  isLegacy?: boolean;
  /** The class that `copyAnnotations` took it from, which knows its type. */
  origin?: Class;
  /** Whether `copyAnnotations` made it optional. */
  isPartial?: boolean;
  sequence?: number;
  /** Of a `#private` member. */
  access?: Access;
}

/** What a fresh instance shows: which fields a class has, and their initial values. */
export interface Probe {
  readonly instance?: object;
  /** The stand-ins that it was constructed with. */
  readonly args?: unknown[];
  /** How many of the `args` have no default. */
  readonly needed?: number;
  /** Whether the constructor threw. */
  readonly failed?: boolean;
}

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
  /** Those of a base come first. */
  readonly hooks: readonly Hook[];
  readonly problems: readonly string[];
  probe(): Probe;
}
