// The generated export that every contender reads, and the digest that proves it was read.
import { closeSync, openSync, writeSync } from 'node:fs';

const CITIES = ['Lisbon', 'Zürich', 'Osaka', 'São Paulo', 'Toronto', 'Nairobi', 'Kraków'];
const NOTES = [null, 'Leave it with the "concierge"', null, 'Call before delivery,\nthen wait'];

function rowAt(id) {
  return {
    id,
    customer: `Customer ${(id * 7919) % 100_003}`,
    email: `customer${(id * 7919) % 100_003}@example.com`,
    paid: id % 3 > 0,
    note: NOTES[id % NOTES.length],
    address: { street: `${id % 997} Harbour Street`, city: CITIES[id % CITIES.length] },
    lines: Array.from({ length: 1 + (id % 4) }, (_, line) => ({
      sku: `SKU-${(id * 31 + line) % 50_000}`,
      quantity: 1 + ((id + line) % 9),
      price: ((id * 37 + line * 101) % 100_000) / 100,
    })),
  };
}

/** Uses every member of every row, in order. */
export class Digest {
  rows = 0;
  sum = 0;

  add({ id, customer, email, paid, note, address, lines }) {
    let sum = id + customer.length + email.length + Number(paid) + (note?.length ?? 0);
    sum += address.street.length + address.city.charCodeAt(1);
    for (const { sku, quantity, price } of lines)
      sum += sku.length + quantity * Math.round(price * 100);
    this.sum = (Math.imul(this.sum, 31) + sum) | 0;
    this.rows++;
  }
}

/** Writes `{ "meta": ..., "rows": [...], "count": ... }` of about `size` bytes. */
export function generate(file, size) {
  const handle = openSync(file, 'w');
  const digest = new Digest();
  let bytes = writeSync(handle, '{"meta":{"source":"orders","tags":["a","b"]},"rows":[');
  while (bytes < size) {
    let text = '';
    while (text.length < 2 ** 16) {
      const row = rowAt(digest.rows);
      text += (digest.rows > 0 ? ',' : '') + JSON.stringify(row);
      digest.add(row);
    }
    bytes += writeSync(handle, text);
  }
  bytes += writeSync(handle, `],"count":${digest.rows}}`);
  closeSync(handle);
  return { bytes, digest };
}
