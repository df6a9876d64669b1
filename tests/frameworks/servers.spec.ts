import { serve } from '@hono/node-server';
import { sValidator } from '@hono/standard-validator';
import { expect } from 'chai';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { once } from 'node:events';
import { AddressInfo, Server } from 'node:net';
import { PlainArchive, Serializer, serializer, Type } from 'satsuma';
import { FormArchive } from 'satsuma/form';
import { standardSchema } from 'satsuma/schema';
import { pathsOf, request } from './http';
import { Order, Paging } from './order';

const plain = new Serializer(new PlainArchive());

function honoApp() {
  const forms = new Serializer(new FormArchive());
  const app = new Hono();
  app.post('/orders', sValidator('json', standardSchema(serializer, Order)), (c) => {
    const order: Order = c.req.valid('json');
    return c.json({ units: order.units, order: plain.save(order) });
  });
  app.get('/orders', sValidator('query', standardSchema(forms, Paging)), (c) => {
    const { page, descending } = c.req.valid('query');
    return c.json({ next: descending ? page - 1 : page + 1 });
  });
  app.post('/orders/form', sValidator('form', standardSchema(forms, Order)), (c) => {
    return c.json({ units: c.req.valid('form').units });
  });
  return app;
}

function expressApp() {
  const app = express();
  app.post('/orders', express.json(), (req, res) => {
    const result = plain.tryLoad(Order, req.body);
    if (result.ok) {
      res.json({ units: result.value.units, order: plain.save(result.value) });
    } else {
      const error = result.issues.map(({ segments, reason }) => ({ path: segments, reason }));
      res.status(400).json({ error });
    }
  });
  return app;
}

function fastifyApp() {
  const app = Fastify();
  app.setValidatorCompiler<Type>(({ schema }) => (data) => {
    const result = plain.tryLoad(schema, data);
    if (result.ok) return { value: result.value };
    const lines = result.issues.map(({ reason, path }) => `${reason} at ${path}`);
    return { error: new Error(lines.join('\n')) };
  });
  app.post<{ Body: Order }>('/orders', { schema: { body: Order } }, async ({ body }) => {
    return { units: body.units, order: plain.save(body) };
  });
  return app;
}

const good = { placed: '2024-03-10', lines: [{ sku: 'a' }, { sku: 'b', quantity: 2 }], margin: 9 };
const bad = { placed: 'soon', lines: [{ sku: 'a' }, { quantity: 1.5 }] };
const badPaths = [['placed'], ['lines', 1, 'quantity'], ['lines', 1, 'sku']];

/** Runs a server for one suite, checks the happy path, and gives its URL. */
function serving(start: () => Server | Promise<Server>) {
  let server: Server;
  const url = () => `http://127.0.0.1:${(server.address() as AddressInfo).port}/orders`;
  before(async () => {
    server = await start();
    if (!server.listening) await once(server, 'listening');
  });
  after(() => server.close());
  it('hands the route an instance, and answers with its saved form', async () => {
    expect((await request(url(), good)).body).to.deep.equal({
      units: 3,
      order: {
        placed: '2024-03-10T00:00:00.000Z',
        lines: [
          { sku: 'a', quantity: 1 },
          { sku: 'b', quantity: 2 },
        ],
      },
    });
  });
  it('tells a client what is wrong, and not how to change the program', async () => {
    const { text } = await request(url(), { placed: null });
    expect(text).to.contain('found null').and.not.contain('t.nullable');
  });
  return url;
}

describe("Hono's standard validator", () => {
  const url = serving(() => serve({ fetch: honoApp().fetch, port: 0, hostname: '127.0.0.1' }));

  it('answers 400 with every issue', async () => {
    const { status, body } = await request(url(), bad);
    expect(status).to.equal(400);
    expect(pathsOf(body.error)).to.deep.equal(badPaths);
    expect(body.error[2].message).to.equal('The key "sku" is missing');
  });

  it('loads a query', async () => {
    expect((await request(url())).body).to.deep.equal({ next: 2 });
    expect((await request(`${url()}?page=5&descending=true`)).body).to.deep.equal({ next: 4 });
    expect(pathsOf((await request(`${url()}?page=x`)).body.error)).to.deep.equal([['page']]);
  });

  it('loads a form in either encoding', async () => {
    const fields = new URLSearchParams('placed=2024-03-10&lines[0].sku=a&lines[0].quantity=4');
    const parts = new FormData();
    for (const [name, value] of fields) parts.append(name, value);
    for (const body of [fields, parts]) {
      const response = await fetch(`${url()}/form`, { method: 'POST', body });
      expect(await response.json()).to.deep.equal({ units: 4 });
    }
  });
});

describe('Express', () => {
  const url = serving(() => expressApp().listen(0, '127.0.0.1'));

  it('answers 400 with every issue', async () => {
    const { status, body } = await request(url(), bad);
    expect(status).to.equal(400);
    expect(pathsOf(body.error)).to.deep.equal(badPaths);
  });
});

describe('Fastify', () => {
  const url = serving(async () => {
    const app = fastifyApp();
    await app.listen({ port: 0, host: '127.0.0.1' });
    return app.server;
  });

  it('answers 400 with every issue', async () => {
    const { status, body } = await request(url(), bad);
    expect(status).to.equal(400);
    expect(body.message.match(/\$\S+/g)).to.deep.equal([
      '$.placed',
      '$.lines[1].quantity',
      '$.lines[1].sku',
    ]);
  });
});
