import type { Codec } from './codec';
import type { Compiler, Scope } from './compiler';
import type { Class, Type } from './type';

/** What a descriptor holds: plain data, so that any installed copy of the library can read it. */
export interface TypeNode {
  readonly kind: string;
  /** The types inside it. */
  readonly of: readonly Type[];
}

/** One of the `t` types. `Data` is what its descriptors hold besides the types inside them. */
export interface Kind<Data = unknown> {
  /** Other installed copies know the kind by this name, so it never changes. */
  readonly name: string;
  /**
   * What its codec depends on, and so when one can be used again: the types inside it alone, this
   * descriptor too, or also the class that it is used in.
   */
  readonly dependsOn: 'parts' | 'descriptor' | 'scope';
  build(data: Data & TypeNode, of: readonly Codec[], compiler: Compiler, scope: Scope): Codec;
  /** Whether it holds nothing but values of its last type, and is left out when that type is. */
  readonly isHolder?: boolean;
  /** Whether it says that a member may be left out. */
  readonly isOptional?: boolean;
  /** A harmless argument for a constructor that is run to find the fields. */
  standIn?(data: Data & TypeNode): unknown;
}

/** A type that is named by a built-in class. Gives `undefined` for any other class. */
export type ClassKind = (Class: Class, compiler: Compiler) => Codec | undefined;
