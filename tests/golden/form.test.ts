import { t } from '@satsuma/core';
import assert from 'node:assert/strict';
import { readFile, writeFile } from 'node:fs/promises';
import { Address, Card, forms, Item, make, Order, Payment } from '../form/models';
import { pin } from './pin';

const type = t.object({
  order: Order,
  payment: Payment,
  scalars: t.tuple(Number, BigInt, Uint8Array, URL, t.enum({ Low: 1, High: 2 })),
  grid: [[Number]],
  byNumber: t.map(t.int, String),
  byDay: t.map(Date, Boolean),
  byText: t.record(t.record(Number)),
  'filter[status]': String,
});

const value = {
  order: make(Order, {
    address: make(Address, { city: 'São Paulo & 100% 🚲', zip: '' }),
    items: [make(Item, { sku: '007' }), make(Item, { sku: 'a=b\r\n', quantity: 2 })],
    tags: ['a', 'b'],
    gift: true,
    due: new Date(1_710_057_600_123),
  }),
  payment: make(Card, { number: '4111' }),
  scalars: [-1e21, 2n ** 64n, Uint8Array.of(251, 255), new URL('https://example.com/?a#b'), 2],
  grid: [[1, 2], [3]],
  byNumber: new Map([[17, 'a']]),
  byDay: new Map([[new Date(0), false]]),
  byText: { plain: { a: 1 }, 'with.dot': { 'b[0]': 2 } },
  'filter[status]': 'open',
};

describe('golden forms', () => {
  pin('order.form', {
    save: (path) => writeFile(path, String(forms.save(value, type))),
    check: async (path) => assert.deepEqual(forms.load(type, await readFile(path, 'utf8')), value),
  });
});
