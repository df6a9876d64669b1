import { annotate, t } from '@satsuma/core';
import { Line, Order, sampleOrder } from '../samples';
import type { Checks } from '../subject';

class Shape {
  name = '';
}
annotate(Shape, { members: { name: String } });

class Circle extends Shape {
  radius = 0;
}
annotate(Circle, { tag: 'circle', members: { radius: Number } });

class Group extends Shape {
  shapes: Shape[] = [];
}
annotate(Group, { tag: '1', members: { shapes: [Shape] } });

const circle = (radius: number): Circle => Object.assign(new Circle(), { radius });
const group = (...shapes: Shape[]): Group => Object.assign(new Group(), { shapes });

class Stock {
  constructor(public count = 0) {}
}
annotate(Stock, {
  members: { count: Number },
  version: 2,
  upgrade: { from: Line, convert: (line) => new Stock(line.quantity) },
});

/** Subtypes, unions and versions: all that makes a reader peek, look ahead and go back. */
export const subtypeChecks: Checks = {
  'subtypes at the root and in containers'(subject) {
    subject.keeps(Shape, circle(1), new Shape(), group(circle(2), group(), new Shape()));
    subject.keeps(t.map(String, Shape), new Map([['a', circle(1)]]));
  },

  'a tag that comes last, at each level'(subject) {
    const inner = { radius: 2, $type: 'circle' };
    const data = { shapes: [inner, { shapes: [inner], $type: '1' }, { name: '' }], $type: '1' };
    const expected = group(circle(2), group(circle(2)), new Shape());
    subject.same(subject.convert([data, data], t.any, [Shape]), [expected, expected]);
  },

  'a tag that comes after records of every kind'(subject) {
    const late = t.object({ unknown: Order, radius: Number, $type: String });
    const data = { unknown: sampleOrder(), radius: 3, $type: 'circle' };
    const loaded = subject.convert(
      [data, data, new Line('a')],
      t.tuple(late, late, Line),
      t.tuple(Shape, Shape, Line),
    );
    subject.same(loaded, [circle(3), circle(3), new Line('a')]);
  },

  'an unknown tag is refused'(subject) {
    subject.refuses([{ name: 'a', $type: 'square' }], t.any, [Shape], 'subtype');
  },

  'unions tell every kind apart'(subject) {
    const union = t.nullable(t.union(String, Number, Boolean, [Number], Line));
    subject.keeps([union], ['1', 1, 'true', true, '', null, 'null', [], [1], new Line('a')]);
    subject.keeps(
      [t.union(Circle, Group, t.literal('none', 0))],
      [group(circle(1)), 'none', circle(2), 0],
    );
  },

  'unions of built-in types'(subject) {
    subject.keeps([t.union(Date, Number)], [new Date(1), 1]);
    subject.keeps([t.union(BigInt, Boolean)], [1n, true, 2n ** 80n]);
    subject.keeps([t.union(Uint8Array, t.set(Number))], [Uint8Array.of(1), new Set([1])]);
    subject.keeps([t.union(URL, Float32Array)], [new URL('a:b'), Float32Array.of(1)]);
    subject.keeps([t.union(RegExp, t.map(Number, Number))], [/a/, new Map([[1, 2]]), new Map()]);
  },

  'versions: current, older, late and newer'(subject) {
    subject.keeps([Stock], [new Stock(1), new Stock(2)]);
    subject.same(subject.convert([new Line('a', 3)], [Line], [Stock]), [new Stock(3)]);
    subject.same(subject.convert({ count: 4, $version: 2 }, t.any, Stock), new Stock(4));
    subject.refuses({ count: 4, $version: 3 }, t.any, Stock, 'version');
    subject.refuses(new Stock(1), Stock, Line, 'version');
  },
};
