import { annotate, t, type Type } from '@satsuma/core';
import { assert, assertRefusal } from '../assert';
import { KEYS, Line, Order, range, sampleOrder } from '../samples';
import type { Checks, Subject } from '../subject';

/** Runs a check with `references` on, or checks that the archive refuses them as it declares. */
function sharing(check: (subject: Subject) => void): (subject: Subject) => void {
  return (subject) => {
    const turnOn = (): Subject => subject.with({ references: true });
    if (subject.limits.references === false) assertRefusal(turnOn, 'usage');
    else check(turnOn());
  };
}

/** Shared objects, cycles and overlapping views. */
export const referenceChecks: Checks = {
  'without the option, a shared object is written twice and a cycle is refused'(subject) {
    const line = new Line('a');
    const [first, second] = subject.convert([line, line], [Line], [Line]);
    assert(first !== second, 'Expected two objects, got one');
    const order = new Order();
    order.parent = order;
    assertRefusal(() => subject.serializer.save(order), 'cycle', '$.parent');
  },

  'shared values of every kind': sharing((subject) => {
    const shared: [Type, unknown][] = [
      [Order, sampleOrder()],
      [[Number], [1, 2]],
      [[String], []],
      [t.tuple(String, Line), ['a', new Line()]],
      [t.set(String), new Set(['a'])],
      [t.map(String, Number), new Map([['a', 1]])],
      [t.map(Number, Line), new Map([[1, new Line()]])],
      [t.record(Number), {}],
      [t.object({ a: t.optional(Number), b: Number }), { b: 1 }],
      [t.nullable(Line), new Line()],
      [t.union(String, Line), new Line()],
      [t.any, { a: [1] }],
    ];
    for (const [type, value] of shared) {
      subject.keeps(t.tuple(type, Line, type, type), [value, new Line(), value, value]);
    }
  }),

  'cycles, also through the root': sharing((subject) => {
    const order = sampleOrder();
    order.parent!.parent = order;
    subject.keeps(Order, order);
    const array: unknown[] = [];
    const object: Record<string, unknown> = { array };
    array.push(array, object);
    object.self = object;
    subject.keeps(t.any, array, object);
    const map = new Map<unknown, unknown>();
    const mapType: Type = t.map(
      () => mapType,
      () => mapType,
    );
    subject.keeps(mapType, map.set(map, map));
  }),

  'hundreds of shared objects': sharing((subject) => {
    const lines = range(300).map((at) => new Line('a', at));
    subject.keeps([Line], [...lines, ...lines.toReversed()]);
  }),

  'keys that look like references stay data': sharing((subject) => {
    const all = Object.fromEntries(KEYS.map((key) => [key, '1']));
    subject.keeps(t.any, [all, { $ref: '1' }, { $id: '1', $values: [] }, all]);
    subject.keeps(t.map(String, String), new Map([['$ref', '1']]));
    const value = { $id: '1', $ref: '1' };
    subject.keeps([t.object({ $id: String, $ref: String })], [value, value]);
  }),

  'a value is recovered from under an unknown key': sharing((subject) => {
    const [first, second] = [new Line('a'), new Line('b')];
    const lines = [second, first];
    const kept = { lines, line: first, again: lines, last: 'z' };
    const known = { lines: [Line], line: Line, again: [Line], last: String } as const;
    const newer = t.object({ gone: t.tuple(Line, t.record([Line])), ...known });
    const value = { gone: [first, { deep: lines }], ...kept };
    subject.same(subject.convert(value, newer, t.object(known)), kept);
  }),

  'a shared value that a handler writes as another': sharing((subject) => {
    class Box {
      constructor(readonly items: number[]) {}
    }
    const box = t.custom({
      as: [Number],
      save: ({ items }: Box) => items,
      load: (items) => new Box(items),
    });
    const items = [1];
    const value = new Box(items);
    subject.keeps(t.tuple(box, [Number], box), [value, items, value]);
    subject.keeps(t.tuple([Number], box, box), [items, value, value]);
  }),

  'shared subtypes': sharing((subject) => {
    class Part {
      next: Part | null = null;
    }
    class Wheel extends Part {}
    annotate(Part, { members: { next: t.nullable(() => Part) } });
    annotate(Wheel, { tag: 'wheel' });
    const [part, wheel] = [new Part(), new Wheel()];
    [part.next, wheel.next] = [wheel, part];
    subject.keeps([Part], [wheel, part, wheel]);
  }),

  'views that overlap come back overlapping': sharing((subject) => {
    const { buffer } = Uint8Array.from(range(32));
    const views = [
      new Uint8Array(buffer, 6, 8),
      new Uint16Array(buffer, 8, 2),
      new Uint8Array(buffer, 24),
    ];
    const type = t.tuple(Uint8Array, Uint16Array, Uint8Array);
    const loaded = subject.convert(views, type, type);
    subject.same(loaded, views);
    loaded[1][0] = 0xffff;
    subject.same([...loaded[0]], [6, 7, 255, 255, 10, 11, 12, 13]);
  }),

  'a reference must fit its type': sharing((subject) => {
    const line = new Line();
    subject.refuses([line, line], [Line], t.tuple(Line, Order), 'reference', '$[1]');
  }),

  'a reference is refused without the option': sharing((subject) => {
    const line = new Line('a');
    const saved = subject.serializer.save([line, line], [Line]);
    const { serializer } = subject.with({ references: false });
    assertRefusal(() => serializer.load([Line], saved), 'reference');
  }),

  'where nothing is shared, the option changes nothing': sharing((subject) => {
    const { serializer } = subject.with({ references: false });
    subject.same(subject.serializer.save(sampleOrder()), serializer.save(sampleOrder()));
  }),
};
