/* eslint-disable @typescript-eslint/no-unused-vars -- A route declares a parameter for Nest to read. */
import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { Key, Serialize, t } from '@satsuma/core';
import { LoadPipe } from '@satsuma/nest';
import { expect } from 'chai';
import { IsEmail } from 'class-validator';
import { FAULT, serve } from './serve';

@Serialize()
class Place {
  @Key('post_code') @Serialize(String) postCode!: string;
  @Serialize(Number) floor = 0;
  @Serialize(t.optional(String), { groups: ['staff'] }) note?: string;
}

@Serialize()
class Filter {
  @Serialize([Place]) places: Place[] = [];
  @Serialize([String]) tags: string[] = [];
}

class Contact {
  @Serialize(String) @IsEmail() email!: string;
}
@Serialize()
class Customer extends Contact {}
@Serialize()
class Order {
  @Serialize(t.optional([Customer])) customers?: Customer[];
}

@Serialize()
class Account extends Contact {
  @Serialize(String) role = 'member';
}

let received: any;

@Controller()
class Routes {
  @Post('place') place(@Body() body: Place) {
    received = body;
  }
  @Post('places') places(@Body(new LoadPipe([Place])) body: Place[]) {
    received = body;
  }
  @Post('staff') staff(@Body(new LoadPipe({ groups: ['staff'] })) body: Place) {
    received = body;
  }
  @Post('order') order(@Body() _: Order) {}
  @Get('filter') filter(@Query() query: Filter) {
    received = query;
  }
  @Get('day/:id') day(@Param('id') id: number, @Query('on') on?: Date) {
    received = [id, on];
  }
  @Get('ids') ids(@Query('id', new LoadPipe(t.array(t.int, { max: 2 }))) ids: number[]) {
    received = ids;
  }
  @Get('needed') needed(@Query('size', new LoadPipe(t.int)) _: number) {}
}

describe('LoadPipe', () => {
  const send = serve(Routes, (app) => {
    app.getHttpAdapter().getInstance().set('query parser', 'extended');
    app.useGlobalPipes(new LoadPipe());
  });
  const pathsOf = ({ body }: any) => body.issues.map(({ path }: any) => path.join('.'));

  it('loads a body as its class, or as the type that it is given', async () => {
    await send('place', { post_code: 'LS1' });
    expect(received).to.be.instanceOf(Place).and.include({ postCode: 'LS1', floor: 0 });
    await send('places', [{ post_code: 'LS2' }]);
    expect(received[0]).to.be.instanceOf(Place);
  });

  it("loads what was sent when a parameter's pipe follows the global one", async () => {
    await send('staff', { post_code: 'LS1', note: 'ring' });
    expect(received).to.include({ postCode: 'LS1', note: 'ring' });
  });

  it('answers 400 with every issue and no hint', async () => {
    const answer = await send('places', [{ post_code: 'LS1', floor: '2' }, {}]);
    expect(answer.status).to.equal(400);
    expect(pathsOf(answer)).to.deep.equal(['0.floor', '1.post_code']);
    expect(answer.text).not.to.include('coerce');
  });

  it('reads a query as text, with arrays and nested objects', async () => {
    await send('filter?tags=a&places[0][post_code]=LS1&places[0][floor]=2');
    expect(received.tags).to.deep.equal(['a']);
    expect(received.places[0]).to.be.instanceOf(Place).and.include({ floor: 2 });
  });

  it('loads one parameter, and names it in an issue', async () => {
    await send('day/7?on=2024-03-10');
    expect(received).to.deep.equal([7, new Date('2024-03-10')]);
    await send('day/7');
    expect(received).to.deep.equal([7, undefined]);
    await send('ids?id=1');
    expect(received).to.deep.equal([1]);
    expect(pathsOf(await send('day/first'))).to.deep.equal(['id']);
    expect(pathsOf(await send('ids?id=1&id=x'))).to.deep.equal(['id.1']);
    expect((await send('needed')).body.message).to.deep.equal(['size: A value is required']);
  });

  it('refuses a type with validators, though they are nested, inherited and not in the data', async () => {
    const { body, log } = await send('order', {});
    expect(body).to.deep.equal(FAULT);
    expect(log)
      .to.include('class-validator decorators of Customer')
      .and.include('transformerPackage');
  });

  const load = (type: any, body: unknown) => new LoadPipe(type).transform(body, { type: 'body' });

  for (const [name, type] of Object.entries({
    partial: t.partial(Account),
    pick: t.pick(Account, 'email'),
    omit: t.omit(Account, 'role'),
    'partial of a pick': t.partial(t.pick(Account, 'email')),
    'nested partial': t.object({ all: t.optional([t.partial(Account)]) }),
    'partial in a union': t.union(String, t.nullable(t.partial(Account))),
    'refined partial': t.refine(t.partial(Account), () => true, 'Refused'),
    'pick beside a harmless one': t.tuple(t.pick(Account, 'role'), t.pick(Account, 'email')),
  })) {
    it(`refuses a ${name} that keeps a member with validators`, () => {
      expect(() => load(type, {})).to.throw('class-validator decorators of Account');
    });
  }

  it('refuses a class whose flattened member has validators', () => {
    @Serialize()
    class Signup {
      @Serialize(Account, { flatten: true }) account!: Account;
    }
    expect(() => load(Signup, {})).to.throw('class-validator decorators of Account');
  });

  it('takes a derived type that keeps no member with validators', () => {
    const body = { email: 'nope', role: 'admin' };
    expect(load(t.omit(Account, 'email'), body)).to.deep.equal({ role: 'admin' });
    expect(load(t.partial(t.pick(Account, 'role')), {})).to.deep.equal({});
  });

  it('refuses an unknown option', () => {
    expect(() => new LoadPipe({ whitelist: true } as never)).to.throw('Unknown option "whitelist"');
  });
});
