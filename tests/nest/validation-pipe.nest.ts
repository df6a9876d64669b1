/* eslint-disable @typescript-eslint/no-unused-vars -- A route declares a parameter for Nest to read. */
import {
  Body,
  Controller,
  ForbiddenException,
  Get,
  HttpException,
  Post,
  Query,
  ValidationPipe,
  ValidationPipeOptions,
} from '@nestjs/common';
import { AfterLoad, DontSerialize, Key, Serialize, t } from '@satsuma/core';
import { RequestOptions, transformerPackage } from '@satsuma/nest';
import { expect } from 'chai';
import {
  IsEmail,
  IsInt,
  IsNotEmpty,
  IsOptional,
  Min,
  Validate,
  ValidateNested,
  ValidatorConstraint,
} from 'class-validator';
import { FAULT, serve } from './serve';

@Serialize()
class Line {
  @Serialize(Number) @IsInt() quantity!: number;
}

@ValidatorConstraint()
class IsFree {
  async validate(name: unknown) {
    return name !== 'taken';
  }
}

@Serialize()
class SignUp {
  @Key('user_name') @Serialize(String) @Validate(IsFree, { message: 'taken' }) name!: string;
  @Serialize(String) @IsEmail() email!: string;
  @Serialize(String, { loadOnly: true }) @IsNotEmpty() password!: string;
  @Serialize([Line]) @ValidateNested({ each: true }) lines: Line[] = [];
  @Serialize(t.optional(Date)) born?: Date;
  @DontSerialize() isAdmin = false;
}

@Serialize()
class Search {
  @Serialize(Number) @Min(1) page = 1;
  @Serialize([Number]) @IsInt({ each: true }) ids: number[] = [];
  @Serialize(t.optional(Boolean)) @IsOptional() isOpen?: boolean;
}

@Serialize()
class Guessed {
  @Serialize() tags: string[] = [];
}

@Serialize()
class Hooked {
  @Serialize(Boolean) isDeliberate!: boolean;
  @AfterLoad() check() {
    throw this.isDeliberate ? new ForbiddenException() : new Error('a bug');
  }
}

@Serialize()
class Box<Item> {
  @Serialize(t.param(0)) @ValidateNested() item!: Item;
}

@Serialize()
class Lax {
  @Serialize(t.optional(t.generic(Box<Line>, Line))) @IsOptional() box?: Box<Line>;
}

let received: any;

@Controller()
class Routes {
  @Post('sign-up') signUp(@Body() body: SignUp) {
    received = body;
  }
  @Get('search') search(@Query() query: Search) {
    received = query;
  }
  @Post('search') searchByBody(@Body() body: Search) {
    received = body;
  }
  @Post('lax') lax(@Body() body: Lax) {
    received = body;
  }
  @Post('guessed') guessed(@Body() _: Guessed) {}
  @Post('hooked') hooked(@Body() _: Hooked) {}
}

const good = { user_name: 'test', email: 'test@example.com', password: 'secret' };

const serveWith = (pipe: ValidationPipeOptions, own?: RequestOptions) =>
  serve(Routes, (app) =>
    app.useGlobalPipes(
      new ValidationPipe({ ...pipe, transformerPackage: transformerPackage(own) }),
    ),
  );

beforeEach(() => (received = undefined));

describe('transformerPackage in a ValidationPipe', () => {
  const send = serveWith({ transform: true });

  it('gives the route an instance with no trace of other keys', async () => {
    await send('sign-up', { ...good, isAdmin: true, extra: 1, lines: [{ quantity: 1, extra: 1 }] });
    expect(received)
      .to.be.instanceOf(SignUp)
      .and.include({ name: 'test', password: 'secret', isAdmin: false });
    expect(received).not.to.have.property('extra');
    expect(received.lines[0]).to.be.instanceOf(Line).and.have.all.keys('quantity');
  });

  it('runs the validators, those that are asynchronous too', async () => {
    const { body } = await send('sign-up', { ...good, user_name: 'taken', email: 'nope' });
    expect(body.message).to.deep.equal(['taken', 'email must be an email']);
  });

  it('lets the validators report a request that does not load', async () => {
    const { body } = await send('sign-up', {
      user_name: 'taken',
      email: 5,
      lines: [{ quantity: 1 }, { quantity: 'x' }],
    });
    expect(body.message).to.deep.equal([
      'taken',
      'email must be an email',
      'password should not be empty',
      'lines.1.quantity must be an integer number',
    ]);
  });

  it('lists every issue itself where a member has no validator', async () => {
    const { status, body } = await send('sign-up', { ...good, email: 5, born: 'secret value' });
    expect(status).to.equal(400);
    expect(body.issues.map(({ path }: any) => path)).to.deep.equal([['email'], ['born']]);
    expect(body.message[0]).to.equal('email: Expected a string, found a number');
    expect(JSON.stringify(body)).not.to.include('secret');
  });

  it('reads a query as text, and a body as JSON', async () => {
    await send('search?page=2&ids=7&isOpen=false');
    expect({ ...received }).to.deep.equal({ page: 2, ids: [7], isOpen: false });
    expect((await send('search?page=0&ids=x')).body.message).to.have.length(2);
    expect((await send('search', { page: '2' })).status).to.equal(400);
  });

  it('answers 500 to a guess, and logs the fix', async () => {
    const { body, log } = await send('guessed', {});
    expect(body).to.deep.equal(FAULT);
    expect(log).to.include('tags').and.include('@Serialize');
  });

  it('answers 500 to a hook that throws, unless it chose the status', async () => {
    expect((await send('hooked', { isDeliberate: false })).body).to.deep.equal(FAULT);
    expect((await send('hooked', { isDeliberate: true })).status).to.equal(403);
  });
});

for (const options of [{ transform: true }, { whitelist: true }, {}]) {
  describe(`transformerPackage in a ValidationPipe with ${JSON.stringify(options)}`, () => {
    const send = serveWith(options);

    it('keeps a loadOnly member', async () => {
      await send('sign-up', good);
      expect(received.password).to.equal('secret');
    });

    it('refuses a wrong type that the validators let pass', async () => {
      const { status, body } = await send('sign-up', { ...good, password: 5, then: 1 });
      expect(status).to.equal(400);
      expect(body.message).to.deep.equal(['password: Expected a string, found a number']);
      expect(received).to.equal(undefined);
    });
  });
}

describe("transformerPackage with the pipe's other options", () => {
  const send = serveWith(
    {
      transform: true,
      whitelist: true,
      forbidNonWhitelisted: true,
      errorHttpStatusCode: 422,
      transformOptions: { enableImplicitConversion: true },
    },
    { exceptionFactory: (issues) => new HttpException({ count: issues.length }, 418) },
  );

  it('keeps forbidNonWhitelisted, at any depth', async () => {
    const { status, body } = await send('sign-up', {
      ...good,
      extra: 1,
      lines: [{ quantity: 1, more: 1 }],
    });
    expect(status).to.equal(422);
    expect(body.message).to.include.members([
      'property extra should not exist',
      'lines.0.property more should not exist',
    ]);
  });

  it('keeps it for a class whose decorators only permit, and that holds a generic class', async () => {
    expect((await send('lax', { extra: 1 })).body.message).to.deep.equal([
      'property extra should not exist',
    ]);
    await send('lax', { box: { item: { quantity: 1 } } });
    expect(received.box.item).to.be.instanceOf(Line);
  });

  it('converts text in a body under enableImplicitConversion', async () => {
    await send('search', { page: '2' });
    expect(received.page).to.equal(2);
  });

  it("uses the pipe's status for the validators' issues, and its own factory for the rest", async () => {
    expect((await send('sign-up', {})).status).to.equal(422);
    expect(await send('sign-up', [])).to.deep.include({ status: 418, body: { count: 1 } });
  });
});
