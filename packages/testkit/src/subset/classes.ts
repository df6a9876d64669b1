import { t } from '@satsuma/core';
import { assertRefusal } from '../assert';
import { range } from '../samples';
import type { Instance, Model, SubsetChecks, SubsetSubject } from './subset-subject';

/** A class that contains itself, and a way to make a chain of its instances. */
function chainOf(subject: SubsetSubject): [Model, (depth: number) => Instance] {
  const Link: Model = subject.define('Link', { id: [1, t.int], next: [2, t.optional(() => Link)] });
  const chain = (depth: number): Instance =>
    range(depth - 1).reduce((next, id) => Link.of({ id, next }), Link.of({ id: -1 }));
  return [Link, chain];
}

/** Instances of classes that have the format's marks. */
export const classChecks: SubsetChecks = {
  'absent optionals, in every position'(subject) {
    const optional = t.optional(Number);
    const Row = subject.define('Row', { a: [1, optional], b: [2, optional], c: [3, optional] });
    const rows = range(8).map((bits) =>
      Row.of({ ...(bits & 1 && { a: 1 }), ...(bits & 2 && { b: -1 }), ...(bits & 4 && { c: 0 }) }),
    );
    subject.keeps(Row, ...rows);
    subject.keeps([Row], rows, rows.slice(1));
  },

  'members in another order'(subject) {
    const Line = subject.define('Line', { sku: [1, String], quantity: [2, t.int] });
    const Reversed = subject.define('Line', { quantity: [2, t.int], sku: [1, String] });
    const members = { sku: 'a', quantity: 2 };
    if (!subject.holds(Reversed, Reversed.of(members))) return;
    subject.same(subject.convert(Line.of(members), Line, Reversed), Reversed.of(members));
    subject.same(subject.convert(Reversed.of(members), Reversed, Line), Line.of(members));
  },

  'unknown members are skipped, or refused on request'(subject) {
    const Older = subject.define('Line', { sku: [2, String] });
    const added = [
      [String, 'b'],
      [Number, 1.5],
      [t.int, -1],
      [[String], ['b', 'c']],
      [Older, Older.of({ sku: 'b' })],
    ] as const;
    for (const [type, extra] of added) {
      const Newer = subject.define('Line', { first: [1, type], sku: [2, String], last: [3, type] });
      const newer = Newer.of({ first: extra, sku: 'a', last: extra });
      if (!subject.holds(Newer, newer)) continue;
      subject.same(subject.convert(newer, Newer, Older), Older.of({ sku: 'a' }));
      subject.with({ unknownKeys: 'error' }).refuses(newer, Newer, Older, 'unknown-key');
    }
  },

  'subtypes, at the root, in members and in containers'(subject) {
    const Shape = subject.define('Shape', { name: [1, String] });
    const Circle = subject.define(
      'Circle',
      { radius: [2, Number] },
      { Base: Shape, number: 3, tag: 'circle' },
    );
    const Group = subject.define(
      'Group',
      { shapes: [4, [Shape]] },
      { Base: Shape, number: 5, tag: '1' },
    );
    const [shape, circle] = [Shape.of({ name: 'a' }), Circle.of({ name: '', radius: 0 })];
    const group = Group.of({ name: 'g', shapes: [circle, shape] });
    subject.keeps(Shape, shape, circle, group);
    subject.keeps(Circle, circle);
    subject.keeps(t.record(Shape), { a: group, b: circle });
    subject.keeps([t.union(Circle, Group)], [group, circle]);
  },

  'deep nesting, and maxDepth on save and on load'(subject) {
    const [Link, chain] = chainOf(subject);
    if (!subject.holds(Link, chain(Math.min(subject.limits.depth ?? 300, 300)))) return;
    const shallow = subject.with({ maxDepth: 8 });
    shallow.holds(Link, chain(8));
    const saved = subject.serializer.save(chain(9), Link);
    assertRefusal(() => shallow.serializer.save(chain(9), Link), 'limit');
    assertRefusal(() => shallow.serializer.load(Link, saved), 'limit');
  },

  'a cycle is kept with references, or else refused'(subject) {
    const [Link, chain] = chainOf(subject);
    const link = chain(2);
    if (!subject.holds(Link, link)) return;
    link.next = link;
    assertRefusal(() => subject.serializer.save(link, Link), 'cycle');
    const turnOn = (): SubsetSubject => subject.with({ references: true });
    if (subject.limits.references === false) assertRefusal(turnOn, 'usage');
    else turnOn().same(turnOn().convert(link, Link, Link), link);
  },
};
