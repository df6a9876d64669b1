import { createTRPCClient, httpBatchLink, TRPCClientError } from '@trpc/client';
import { initTRPC } from '@trpc/server';
import { createHTTPServer } from '@trpc/server/adapters/standalone';
import { expect } from 'chai';
import { once } from 'node:events';
import { AddressInfo } from 'node:net';
import { PlainArchive, Serializer, serializer } from 'satsuma';
import { standardSchema } from 'satsuma/schema';
import { Line, Order } from './order';

const plain = new Serializer(new PlainArchive());
const kept: Order[] = [];

function keep(order: Order): Order {
  kept.push(order);
  return order;
}

const { router, procedure } = initTRPC.create({ isDev: false });
const shop = router({
  place: procedure
    .input(standardSchema(serializer, Order))
    .output(standardSchema(serializer, Order, { direction: 'save' }))
    .mutation(({ input }) => keep(input)),
  copy: procedure
    .output(standardSchema(serializer, Order, { direction: 'save' }))
    .query(() => ({ ...new Order(), placed: new Date(0), units: 0 })),
});

describe('tRPC', () => {
  const server = createHTTPServer({ router: shop });
  let client: ReturnType<typeof createTRPCClient<typeof shop>>;

  before(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    client = createTRPCClient<typeof shop>({ links: [httpBatchLink({ url })] });
  });
  after(() => server.close());

  const failureOf = (call: Promise<unknown>) =>
    call.then(
      () => expect.fail('Expected an error'),
      (error: TRPCClientError<typeof shop>) => error,
    );

  it('hands the procedure an instance, and sends its saved form', async () => {
    const lines = [Object.assign(new Line(), { sku: 'a', quantity: 2 })];
    const order = Object.assign(new Order(), { placed: new Date(5), lines });
    const placed = plain.load(Order, await client.place.mutate(plain.save(order)));
    expect(placed).to.deep.equal(order);
    expect(kept.at(-1)!.units).to.equal(2);
  });

  it('neither loads nor sends a hidden member', async () => {
    const answer = await client.place.mutate({ placed: '2024-03-10', margin: 9 });
    expect(kept.at(-1)!.margin).to.equal(0.2);
    expect(answer).to.deep.equal({ placed: '2024-03-10T00:00:00.000Z', lines: [] });
  });

  it('answers bad input with the reason and without the hint', async () => {
    const { data, message } = await failureOf(client.place.mutate({ placed: null }));
    expect(data?.code).to.equal('BAD_REQUEST');
    expect(message).to.equal('Expected a date, found null');
  });

  it('sends no copy of an instance, on which nothing is hidden', async () => {
    const { data, message } = await failureOf(client.copy.query());
    expect(data?.code).to.equal('INTERNAL_SERVER_ERROR');
    expect(message).to.equal('Output validation failed');
  });
});
