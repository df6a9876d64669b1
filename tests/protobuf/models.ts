import { Key, Serialize, t } from '@satsuma/core';
import { Proto } from '@satsuma/protobuf';

// The golden files hold these models. Add a class for anything new, and leave these as they are.

export const make = <T extends object>(Class: new () => T, members: Partial<T>) =>
  Object.assign(new Class(), members);

export enum Status {
  Draft,
  Paid,
  Refunded = -1,
}

@Serialize()
export class Scalars {
  @Proto(1) @Serialize(Number) double!: number;
  @Proto(2, 'float') @Serialize(Number) float!: number;
  @Proto(3, 'int32') @Serialize(t.int) int32!: number;
  @Proto(4) @Serialize(BigInt) int64!: bigint;
  @Proto(5, 'uint32') @Serialize(t.int) uint32!: number;
  @Proto(6, 'uint64') @Serialize(BigInt) uint64!: bigint;
  @Proto(7, 'sint32') @Serialize(t.int) sint32!: number;
  @Proto(8, 'sint64') @Serialize(BigInt) sint64!: bigint;
  @Proto(9, 'fixed32') @Serialize(t.int) fixed32!: number;
  @Proto(10, 'fixed64') @Serialize(BigInt) fixed64!: bigint;
  @Proto(11, 'sfixed32') @Serialize(t.int) sfixed32!: number;
  @Proto(12, 'sfixed64') @Serialize(BigInt) sfixed64!: bigint;
  @Proto(13) @Serialize(Boolean) bool!: boolean;
  @Proto(2047) @Serialize(String) string!: string;
  @Proto(536_870_911) @Serialize(Uint8Array) bytes!: Uint8Array;
}

/** The least value of each type, or else the greatest. */
export function extremes(least: boolean) {
  const [int32, uint32] = least ? [-(2 ** 31), 0] : [2 ** 31 - 1, 2 ** 32 - 1];
  const [int64, uint64] = least ? [-(2n ** 63n), 0n] : [2n ** 63n - 1n, 2n ** 64n - 1n];
  return make(Scalars, {
    double: least ? -Infinity : Number.MAX_VALUE,
    float: least ? -0.5 : Math.fround(0.1),
    ...{ int32, int64, uint32, uint64, sint32: int32, sint64: int64 },
    ...{ fixed32: uint32, fixed64: uint64, sfixed32: int32, sfixed64: int64 },
    bool: !least,
    string: least ? '' : '\ufeffñ€🚲'.repeat(20),
    bytes: least ? Uint8Array.of() : Uint8Array.of(0, 255),
  });
}

@Serialize()
export class Line {
  @Proto(1) @Serialize(String) sku!: string;
  @Proto(2, 'int32') @Serialize(t.int) quantity!: number;
}

@Serialize({ abstract: true })
export abstract class Payment {
  @Proto(1) @Serialize(Number) amount!: number;
}

@Proto(10)
@Serialize({ tag: 'card' })
export class Card extends Payment {
  @Proto(2) @Serialize(String) last4!: string;
}

@Proto(11)
@Serialize({ tag: 'cash' })
export class Cash extends Payment {}

@Serialize()
export class Order {
  @Proto(1) @Serialize(t.int) id!: number;
  @Proto(2) @Key('placed_at') @Serialize(Date) placed!: Date;
  @Proto(3) @Serialize(t.enum(Status)) status!: Status;
  @Proto(4) @Serialize([Line]) lines!: Line[];
  @Proto(5) @Serialize(t.set(String)) tags!: Set<string>;
  @Proto(6) @Serialize([Number]) weights!: number[];
  @Proto(7, 'sint32') @Serialize([t.int]) changes!: number[];
  @Proto(8) @Serialize(t.record(String)) labels!: Record<string, string>;
  @Proto(9) @Serialize(t.map(t.int, Line)) returns!: Map<number, Line>;
  @Proto(10) @Serialize(t.optional(String)) note?: string;
  @Proto(11) @Serialize(t.nullable(Number)) discount!: number | null;
  @Proto(12) @Serialize([Payment]) payments!: Payment[];
  @Proto(13) @Serialize(t.optional(() => Order)) replaces?: Order;
  @Proto(14) @Serialize([t.enum(Status, { by: 'value' })]) history!: Status[];
  @Proto(15) @Serialize(t.literal('web', 'shop')) channel!: 'web' | 'shop';
}

export const line = (sku: string, quantity: number) => make(Line, { sku, quantity });

export function sampleOrder() {
  const empty = make(Order, {
    ...{ id: 0, placed: new Date(0), status: Status.Draft, lines: [], tags: new Set<string>() },
    ...{ weights: [], changes: [], labels: {}, returns: new Map(), discount: null },
    ...{ payments: [], history: [] },
    channel: 'shop',
  });
  return make(Order, {
    id: 2 ** 40,
    placed: new Date('1969-07-20T20:17:40.250Z'),
    status: Status.Refunded,
    lines: [line('tea', 2), line('', 0)],
    tags: new Set(['gift', '']),
    weights: [0, 1.5],
    changes: [-1, 0, 300],
    labels: { größe: 'L' },
    returns: new Map([[-7, line('cup', 1)]]),
    note: '',
    discount: 0,
    payments: [make(Card, { amount: 9.5, last4: '4242' }), make(Cash, { amount: 0 })],
    replaces: empty,
    history: [Status.Draft, Status.Paid, Status.Refunded],
    channel: 'web',
  });
}
