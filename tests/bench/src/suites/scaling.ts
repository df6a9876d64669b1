import assert from 'node:assert/strict';
import {
  CborArchive,
  JsonArchive,
  Serialize,
  Serializer,
  type SerializerOptions,
  t,
  type Type,
} from 'satsuma';
import { measure } from '../measure';
import { makeTeams, Team } from '../models/company';
import { makeOrders, Line, Order } from '../models/orders';
import { times } from '../random';

@Serialize()
class Part {}

@Serialize({ tag: 'box' })
class Box extends Part {
  text = '';
  @Serialize(t.optional(Part)) inner?: Part;
}

interface Case {
  type: Type;
  /** The smaller of the two sizes. */
  size: number;
  make(size: number): unknown;
  /** If it is saved as plain data, and loaded as this. */
  loaded?(size: number): unknown;
  options?: SerializerOptions;
}

const wide = (size: number) => Object.fromEntries(times(size, (index) => [`key${index}`, index]));
const nest = <T>(size: number, wrap: (inner?: T) => T) =>
  times(size, () => 0).reduce<T | undefined>((inner) => wrap(inner), undefined);
const FILLING = 'x'.repeat(20);

const cases: Record<string, Case> = {
  orders: { type: [Order], size: 2000, make: makeOrders },
  'keys of one record': { type: t.record(Number), size: 10_000, make: wide },
  'unknown keys': { type: Line, size: 10_000, make: wide, loaded: () => new Line() },
  'nested late tags': {
    type: [Part],
    size: 90,
    make: (size) =>
      times(20, () =>
        nest<object>(size, (inner) => ({ text: FILLING, ...(inner && { inner }), $type: 'box' })),
      ),
    loaded: (size) =>
      times(20, () =>
        nest<Box>(size, (inner) => Object.assign(new Box(), { text: FILLING, inner })),
      ),
  },
  'shared objects': { type: [Team], size: 2000, make: makeTeams, options: { references: true } },
  'overlapping views': {
    type: [Float32Array],
    size: 2000,
    make(size) {
      const { buffer } = new Float32Array(2 * size + 2);
      return times(size, (index) => new Float32Array(buffer, ((index * 7919) % size) * 8, 4));
    },
    options: { references: true },
  },
};

/** How many times as long a save plus a load takes at ten times the size. */
export function scaling(): Record<string, Record<string, number>> {
  const rows = Object.entries(cases).map(([name, { type, size, make, loaded, options }]) => {
    const ratios = Object.entries({ JSON: new JsonArchive(), CBOR: new CborArchive() }).map(
      ([format, archive]) => {
        const serializer = new Serializer<any, any>(archive, options);
        const calls = [size, 10 * size].map((count) => {
          const value = make(count);
          const call = () => serializer.load(type, serializer.save(value, loaded ? t.any : type));
          assert.equal(
            serializer.withArchive(new JsonArchive()).save(call(), type),
            serializer.withArchive(new JsonArchive()).save(loaded?.(count) ?? value, type),
          );
          return call;
        });
        const [small, large] = measure(calls);
        return [format, large.median / small.median];
      },
    );
    return [
      `${name}, ${size.toLocaleString('en')} to ${(10 * size).toLocaleString('en')}`,
      Object.fromEntries(ratios),
    ];
  });
  return Object.fromEntries(rows);
}
