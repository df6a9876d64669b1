import {
  ClassSerializerInterceptor,
  Controller,
  Get,
  INestApplication,
  SerializeOptions,
  StreamableFile,
  UseInterceptors,
  ValidationPipe,
  Post,
  Body,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { DontSerialize, Key, Serialize } from '@satsuma/core';
import { Returns, SaveInterceptor, transformerPackage } from '@satsuma/nest';
import { expect } from 'chai';
import { lastValueFrom, of } from 'rxjs';
import { FAULT, serve } from './serve';

@Serialize()
class User {
  @Key('user_name') @Serialize(String) name = 'test';
  @Serialize(String, { groups: ['admin'] }) email = 'test@example.com';
  @Serialize(String, { loadOnly: true }) password = 'secret';
  @DontSerialize() hash = 'secret';
}

@Serialize({ fields: 'marked' })
class Credentials {
  @Serialize(String) hash = '';
}

class Unmarked {
  key = 'secret';
}

const user = new User();
const PUBLIC = { user_name: 'test' };
const FULL = { ...PUBLIC, email: user.email };

@Controller()
class Routes {
  @Get('nested') nested() {
    return { token: 'a', user, absent: undefined, all: [user], at: new Date(0) };
  }
  @Get('groups') @SerializeOptions({ groups: ['admin'] }) groups() {
    return [user];
  }
  @Get('typed') @SerializeOptions({ type: User }) typed() {
    return [{ ...user }, user, null];
  }
  @Get('returns') @Returns([User], { groups: ['admin'] }) returns() {
    return [{ ...user }];
  }
  @Get('twice') @Returns(User) @UseInterceptors(SaveInterceptor) twice() {
    return user;
  }
  @Post('echo') echo(@Body() body: User) {
    return body;
  }
  @Get('misfit') @Returns(User) misfit() {
    return { name: 5 };
  }
  @Get('unmarked') unmarked() {
    return { found: new Unmarked() };
  }
  @Get('prefixes') @SerializeOptions({ excludePrefixes: ['_'] }) prefixes() {
    return { _key: 'secret' };
  }
  @Get('extraneous') @SerializeOptions({ excludeExtraneousValues: true }) extraneous() {
    return user;
  }
  @Get('excluded') @Returns(Credentials) excluded() {
    return user;
  }
  @Get('nothing') nothing() {}
  @Get('text') text() {
    return '<p>';
  }
  @Get('file') file() {
    return new StreamableFile(Buffer.from('contents'));
  }
}

const INTERCEPTORS = {
  SaveInterceptor: () => new SaveInterceptor(),
  ClassSerializerInterceptor: (app: INestApplication, satsuma: object) =>
    new ClassSerializerInterceptor(app.get(Reflector), satsuma),
};

for (const [title, interceptor] of Object.entries(INTERCEPTORS)) {
  describe(`responses through ${title}`, () => {
    const send = serve(Routes, (app) => {
      const satsuma = { transformerPackage: transformerPackage() };
      app.useGlobalPipes(new ValidationPipe({ transform: true, ...satsuma }));
      app.useGlobalInterceptors(interceptor(app, satsuma));
    });
    const bodyOf = async (path: string, sent?: unknown) => (await send(path, sent)).body;

    it('have the instances inside plain objects saved', async () => {
      expect(await bodyOf('nested')).to.deep.equal({
        token: 'a',
        user: PUBLIC,
        all: [PUBLIC],
        at: '1970-01-01T00:00:00.000Z',
      });
    });

    it('follow @SerializeOptions and @Returns, for plain copies too', async () => {
      expect(await bodyOf('groups')).to.deep.equal([FULL]);
      expect(await bodyOf('typed')).to.deep.equal([PUBLIC, PUBLIC, null]);
      expect(await bodyOf('returns')).to.deep.equal([FULL]);
    });

    it('are the same under a second interceptor', async () => {
      expect(await bodyOf('twice')).to.deep.equal(PUBLIC);
    });

    it('leave out the password of a request that is sent back', async () => {
      expect(await bodyOf('echo', { password: 'secret' })).to.deep.equal(PUBLIC);
    });

    it("leave out a member that the instance's own class excludes", async () => {
      expect((await send('excluded')).text).not.to.include('secret');
    });

    for (const [path, logged] of Object.entries({
      misfit: 'user_name',
      unmarked: 'Unmarked',
      prefixes: '@DontSerialize',
      extraneous: "fields: 'marked'",
    })) {
      it(`are a 500 with the reason in the log: ${path}`, async () => {
        const { body, log } = await send(path);
        expect(body).to.deep.equal(FAULT);
        expect(log).to.include(logged);
      });
    }

    it('may be empty, text or a file', async () => {
      expect([await bodyOf('nothing'), await bodyOf('text'), await bodyOf('file')]).to.deep.equal([
        '',
        '<p>',
        'contents',
      ]);
    });
  });
}

describe('SaveInterceptor', () => {
  it('saves each object that a generator yields', async () => {
    async function* items() {
      yield* [user, 'text'];
    }
    const context = { getClass: () => Routes, getHandler: () => items };
    const result = new SaveInterceptor().intercept(context as never, { handle: () => of(items()) });
    const sent = [];
    for await (const item of (await lastValueFrom(result)) as AsyncIterable<unknown>)
      sent.push(item);
    expect(sent).to.deep.equal([PUBLIC, 'text']);
  });
});

describe('@Returns', () => {
  it('refuses a class that is not defined yet', () => {
    expect(() => Returns(undefined as never)).to.throw('@Returns(() => User)');
  });
});
