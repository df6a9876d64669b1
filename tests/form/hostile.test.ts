import { describeType, Serialize, t, Type } from '@satsuma/core';
import { expect } from 'chai';
import { pairsOf } from '../../packages/form/src/input';
import { interpret } from '../../packages/form/src/interpret';
import { refusal } from '../support/refusal';
import { forms, Order } from './models';

/** How many values the archive builds for a query. */
function nodesFor(type: Type, query: string): number {
  const settings = { references: false, maxDepth: 1000, maxBigIntDigits: 100 };
  const nodes: any[] = [interpret(pairsOf(query), describeType(forms, type), settings)];
  for (const node of nodes)
    for (const part of node?.items ?? node?.entries?.map(([, value]: any) => value) ?? [])
      nodes.push(part);
  return nodes.length;
}

describe('a hostile form', () => {
  it('gets nothing made for a huge index', () => {
    for (const index of ['1', '4294967294', '1'.padEnd(400, '0')]) {
      const query = `items[${index}].sku=a`;
      refusal(() => forms.load(Order, query), { code: 'invalid-value', path: '$.items' });
      expect(nodesFor(Order, query)).to.equal(2);
    }
    expect(forms.load(t.any, 'a[4294967294]=x')).to.deep.equal({ a: { 4294967294: 'x' } });
    refusal(() => forms.load(Order, 'tags[-1]=a&tags.length=9'), { code: 'type-mismatch' });
  });

  it('is read no deeper than the limit', () => {
    for (const step of ['[a]', '.a', '[0]']) {
      const query = (steps: number) => `x${step.repeat(steps)}=1`;
      refusal(() => forms.load(t.any, query(100_000)), { code: 'limit' });
      expect(forms.load(Order, query(100_000))).to.deep.equal(new Order());
      expect(nodesFor(Order, query(100_000))).to.equal(3);
      expect(nodesFor(t.any, query(100_000))).to.equal(nodesFor(t.any, query(10_000)));
    }
    expect(forms.load(Order, `x${'['.repeat(100_000)}=1`)).to.deep.equal(new Order());
  });

  it('is not multiplied by a type that contains itself', () => {
    const Nested: Type = [() => Nested];
    expect(nodesFor(t.object({ a: Nested }), 'a=1&'.repeat(1000))).to.equal(1002);
  });

  it('reaches no prototype', () => {
    @Serialize()
    class Open {
      @Serialize({ rest: true }) others: Record<string, unknown> = {};
    }
    const names = ['__proto__[polluted]', '__proto__.polluted', 'constructor[prototype][polluted]'];
    for (const name of names) {
      expect(forms.load(Order, `${name}=1`)).to.deep.equal(new Order());
      const kept = [forms.load(t.any, `${name}=1`), forms.load(Open, { [name]: '1' }).others];
      for (const value of kept as object[]) {
        expect(Object.getPrototypeOf(value)).to.equal(Object.prototype);
        expect(Object.keys(value)).to.deep.equal([/^\w+/.exec(name)![0]]);
      }
    }
    expect('polluted' in {}).to.equal(false);
  });
});
