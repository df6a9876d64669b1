// Each reads the rows of a file and hands them to a digest. Only its own library is imported.
import { createReadStream } from 'node:fs';
import { finished } from 'node:stream/promises';

export const OURS = 'Satsuma `loadEach`';

export const contenders = {
  async [OURS](file, digest) {
    const { serializer, Order } = await orderModel();
    for await (const order of serializer.loadEach(Order, createReadStream(file), {
      path: ['rows'],
    }))
      digest.add(order);
  },

  async 'stream-json'(file, digest) {
    const { default: chain } = await import('stream-chain');
    const { parser } = await import('stream-json');
    const { pick } = await import('stream-json/filters/pick.js');
    const { streamArray } = await import('stream-json/streamers/stream-array.js');
    // Whole tokens only, which is its fastest setting.
    const tokens = { streamValues: false };
    const pipeline = chain([
      createReadStream(file),
      parser(tokens),
      pick({ filter: 'rows', ...tokens }),
      streamArray(),
    ]);
    await finished(pipeline.on('data', ({ value }) => digest.add(value)));
  },

  async '@streamparser/json'(file, digest) {
    const { JSONParser } = await import('@streamparser/json');
    const parser = new JSONParser({ paths: ['$.rows.*'], keepStack: false });
    parser.onValue = ({ value }) => digest.add(value);
    for await (const chunk of createReadStream(file)) parser.write(chunk);
  },
};

async function orderModel() {
  const { annotate, serializer, t } = await import('satsuma');
  class Address {
    street = '';
    city = '';
  }
  class Line {
    sku = '';
    quantity = 0;
    price = 0;
  }
  class Order {
    id = 0;
    customer = '';
    email = '';
    paid = false;
    note = null;
    address = null;
    lines = [];
  }
  annotate(Address);
  annotate(Line);
  annotate(Order, { members: { note: t.nullable(String), address: Address, lines: [Line] } });
  return { serializer, Order };
}
