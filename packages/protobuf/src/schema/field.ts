import { LEN } from '../wire';
import type { Message } from './message';
import type { Encoding, ProtoScalar } from './scalars';

/**
 * What a field holds. An `enum` is one that the core spells by name; one spelled by value is a
 * `varint`. The last five stand in for something other than a field's value.
 */
export type FieldKind =
  | Encoding['kind']
  | 'enum'
  | 'timestamp'
  | 'message'
  | 'repeated'
  | 'map'
  | 'subtype'
  | 'key'
  | 'nothing'
  | 'null'
  | 'mismatch';

/**
 * What it means that a field is not on the wire: its `zero`, `null`, or an absent key, which an
 * `optional` member may have and any other is `missing`. An `item` is written even if it is zero.
 */
export type Presence = 'zero' | 'null' | 'optional' | 'missing' | 'item';

/** A numeric enum. */
export interface Enumeration {
  readonly numbers: ReadonlyMap<string, number>;
  /** Of two names for one number, the first. */
  readonly names: ReadonlyMap<number, string>;
}

/** What a field holds, apart from its place in a message. */
export interface FieldType {
  readonly kind: FieldKind;
  readonly wire: number;
  readonly scalar?: ProtoScalar;
  readonly least?: number;
  readonly limit?: number;
  readonly enumeration?: Enumeration;
  /** Of a message, a timestamp and a map's entry. */
  readonly message?: Message;
  /** Of a repeated field. */
  readonly item?: Field;
  /** Of a `subtype`: the tag that the core knows the class by. */
  readonly token?: string | number | boolean;
}

/** One field of a message. All have the same properties, which keeps their users' code fast. */
export class Field {
  readonly kind: FieldKind;
  readonly wire: number;
  /** The number and the wire type, as they are written. 0 for the item of a packed field. */
  readonly tag: number;
  readonly omitsZero: boolean;
  readonly mayBeAbsent: boolean;
  readonly isInteger: boolean;
  readonly isNumeric: boolean;
  readonly scalar: ProtoScalar | undefined;
  readonly least: number;
  readonly limit: number;
  readonly enumeration: Enumeration | undefined;
  readonly message: Message | undefined;
  readonly item: Field | undefined;
  readonly token: FieldType['token'];

  /** @param id Its place in the schema's list of fields. */
  constructor(
    readonly id: number,
    readonly number: number,
    type: FieldType,
    readonly presence: Presence,
  ) {
    this.kind = type.kind;
    this.wire = type.wire;
    this.tag = number === 0 ? 0 : number * 8 + type.wire;
    this.omitsZero = presence === 'zero';
    this.mayBeAbsent = presence === 'optional' || presence === 'missing';
    this.isInteger = type.limit !== undefined;
    this.isNumeric = this.isInteger || type.kind === 'double' || type.kind === 'float';
    this.scalar = type.scalar;
    this.least = type.least ?? 0;
    this.limit = type.limit ?? 0;
    this.enumeration = type.enumeration;
    this.message = type.message;
    this.item = type.item;
    this.token = type.token;
  }
}

/** The fields that are in no message. Every schema starts with them, so their ids hold in all. */
export const STAND_INS: Field[] = [];

function standIn(kind: FieldKind, presence: Presence): Field {
  const field = new Field(STAND_INS.length, 0, { kind, wire: LEN }, presence);
  STAND_INS.push(field);
  return field;
}

/** Stands for a key that has no field. */
export const NOTHING = standIn('nothing', 'optional');

/** Stands for a nullable field that is absent, which must not be read as its zero. */
export const NULL = standIn('null', 'null');

/** Stands for a field that came with the wrong wire type. */
export const MISMATCH = standIn('mismatch', 'item');

/** Stands for the key of a map's entry, after which the writer moves on to its value. */
export const MAP_KEY = standIn('key', 'item');

/** Stands for the tag of a subclass, while it is not known which one it is. */
export const ANY_SUBTYPE = standIn('subtype', 'optional');
