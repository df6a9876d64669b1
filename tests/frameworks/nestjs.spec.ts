import { expect } from 'chai';
import { ChildProcess, spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathsOf, request } from './http';

const main = join(__dirname, '../../../examples/nestjs/build/main.js');
const address = { city: 'Leeds', post_code: 'LS1' };
const signUp = { name: 'a', email: 'a@example.com', password: 'long enough', addresses: [address] };
const PUBLIC_KEYS = ['id', 'name', 'active', 'joined'];

describe('the NestJS example', () => {
  let server: ChildProcess;
  let url: string;
  let created: Awaited<ReturnType<typeof request>>;

  before(async () => {
    server = spawn(process.execPath, [main], {
      env: { ...process.env, PORT: '0' },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    url = await new Promise((resolve, reject) => {
      let output = '';
      server.stdout!.on('data', (chunk) => {
        const found = /Listening on (\S+)\n/.exec((output += chunk));
        if (found) resolve(found[1]);
      });
      server.once('exit', () => reject(new Error(`The example stopped: ${output}`)));
    });
    created = await request(`${url}/users`, signUp);
  });

  after(() => server.kill());

  it('answers a sign-up with the public members alone', () => {
    expect(created.status).to.equal(201);
    expect(created.body).to.have.all.keys(PUBLIC_KEYS);
    expect(new Date(created.body.joined).toISOString()).to.equal(created.body.joined);
  });

  it("adds a group's members where the route names it, and never the hash", async () => {
    expect((await request(`${url}/users/1`)).body).to.deep.equal(created.body);
    expect((await request(`${url}/admin/users/1`)).body).to.deep.equal({
      ...created.body,
      email: signUp.email,
      addresses: [address],
    });
  });

  it('answers 400 with every issue, and repeats no value', async () => {
    const { status, body, text } = await request(`${url}/users`, {
      name: 7,
      password: 'hunter2',
      addresses: [address, { city: null, post_code: 'x' }],
      active: false,
    });
    expect(status).to.equal(400);
    expect(body.issues.map(({ path, code }: any) => [path.join('.'), code])).to.deep.equal([
      ['name', 'type-mismatch'],
      ['password', 'invalid-value'],
      ['addresses.1.city', 'type-mismatch'],
      ['active', 'unknown-key'],
      ['email', 'missing-key'],
    ]);
    expect(text).not.to.include('hunter2');
  });

  it('refuses a body that is absent or not an object', async () => {
    expect((await fetch(`${url}/users`, { method: 'POST' })).status).to.equal(400);
    expect((await request(`${url}/users`, [signUp])).status).to.equal(400);
  });

  it('loads an array by the type given to the pipe', async () => {
    const refused = await request(`${url}/users/batch`, [signUp, { ...signUp, email: 'none' }]);
    expect(pathsOf(refused.body.issues)).to.deep.equal([[1, 'email']]);
    const { body } = await request(`${url}/users/batch`, [signUp, signUp]);
    expect(body).to.have.length(2);
    expect(body[1]).to.have.all.keys(PUBLIC_KEYS);
  });

  it('coerces the text of a query', async () => {
    const list = async (query: string) => (await request(`${url}/users?${query}`)).body;
    expect(await list('limit=1&active=true&since=2020-01-01')).to.deep.equal([created.body]);
    expect(await list('active=false')).to.deep.equal([]);
    expect(await list('since=9999-01-01')).to.deep.equal([]);
  });

  it('refuses a bad query or path parameter', async () => {
    const query = await request(`${url}/users?limit=-1&active=perhaps&since=03/04/2024`);
    expect(query.status).to.equal(400);
    expect(pathsOf(query.body.issues)).to.deep.equal([['limit'], ['active'], ['since']]);
    expect(pathsOf((await request(`${url}/users/first`)).body.issues)).to.deep.equal([['id']]);
    expect((await request(`${url}/users/999`)).status).to.equal(404);
  });
});

describe("the NestJS example's interceptor, on careless routes", () => {
  const fromExample = createRequire(main);
  let app: any;
  let url: string;

  before(async () => {
    const { Controller, Get, Module, StreamableFile } = fromExample('@nestjs/common');
    const { Returns, SaveInterceptor } = fromExample('./save.interceptor');
    const { User } = fromExample('./user');
    const user = Object.assign(new User(), { email: 'secret', passwordHash: 'secret' });
    class Routes {
      nested() {
        return { total: 1, byName: new Map([['a', [user]]]) };
      }
      copied() {
        return { ...user };
      }
      nothing() {}
      file() {
        return new StreamableFile(Buffer.from('contents'));
      }
    }
    for (const name of ['nested', 'copied', 'nothing', 'file']) {
      const method = Object.getOwnPropertyDescriptor(Routes.prototype, name);
      Get(name)(Routes.prototype, name, method);
      if (name === 'copied') Returns(User)(Routes.prototype, name, method);
    }
    class Root {}
    Controller()(Routes);
    Module({ controllers: [Routes] })(Root);
    app = await fromExample('@nestjs/core').NestFactory.create(Root, { logger: false });
    await app.useGlobalInterceptors(new SaveInterceptor()).listen(0, '127.0.0.1');
    url = await app.getUrl();
  });

  after(() => app.close());

  it('finds an instance inside plain containers', async () => {
    expect((await request(`${url}/nested`)).body.byName.a[0]).to.have.all.keys(PUBLIC_KEYS);
  });

  it('answers 500 rather than send a plain copy', async () => {
    const { status, text } = await request(`${url}/copied`);
    expect(status).to.equal(500);
    expect(text).not.to.include('secret');
  });

  it('leaves an empty answer and a file alone', async () => {
    expect(await request(`${url}/nothing`)).to.include({ status: 200, text: '' });
    expect(await request(`${url}/file`)).to.include({ status: 200, text: 'contents' });
  });
});
