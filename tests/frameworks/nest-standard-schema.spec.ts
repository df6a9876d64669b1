import {
  Body,
  Controller,
  Get,
  INestApplication,
  Module,
  Post,
  Query,
  SerializeOptions,
  StandardSchemaSerializerInterceptor,
  StandardSchemaValidationPipe,
} from '@nestjs/common';
import { NestFactory, Reflector } from '@nestjs/core';
import { ApiCreatedResponse, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { validate } from '@readme/openapi-parser';
import { expect } from 'chai';
import { DontSerialize, Key, PlainArchive, Serialize, Serializer } from 'satsuma';
import { standardSchema } from 'satsuma/schema';
import { request } from './http';
import { checkerOf, operationOf } from './nest-openapi';

@Serialize()
class Member {
  @Key('full_name') @Serialize(String) name!: string;
  @Serialize(Date) born!: Date;
  @Serialize(String, { loadOnly: true }) password!: string;
  @DontSerialize notes = 'private';
}

@Serialize()
class Paging {
  @Serialize(Number) page = 1;
}

const plain = new Serializer(new PlainArchive());
const queries = new Serializer(new PlainArchive(), { coerce: true });
const response = standardSchema(plain, Member, { direction: 'save' });
const sent = { full_name: 'Test', born: '2000-01-02T00:00:00.000Z' };

class Members {
  static received: Member[] = [];

  add(member: Member) {
    Members.received.push(member);
    return member;
  }

  list({ page }: Paging) {
    return page === 1 ? Members.received : [Object.assign(new Member(), { name: page })];
  }
}

// This folder is compiled with standard decorators, so Nest's are applied as functions.
function route(
  name: keyof Members,
  parameter: ParameterDecorator,
  ...decorators: MethodDecorator[]
) {
  Reflect.defineMetadata('design:paramtypes', [Object], Members.prototype, name);
  parameter(Members.prototype, name, 0);
  for (const decorate of [SerializeOptions({ schema: response }), ...decorators]) {
    decorate(Members.prototype, name, Object.getOwnPropertyDescriptor(Members.prototype, name)!);
  }
}
route(
  'add',
  Body({ schema: standardSchema(plain, Member) }),
  Post(),
  ApiCreatedResponse({ standardSchema: response }),
);
route('list', Query({ schema: standardSchema(queries, Paging) }), Get());
Controller('members')(Members);
class Root {}
Module({ controllers: [Members] })(Root);

describe("Nest 12's Standard Schema pipe and interceptor", () => {
  let app: INestApplication;
  let url: string;
  let created: Awaited<ReturnType<typeof request>>;

  before(async () => {
    app = await NestFactory.create(Root, { logger: false });
    app.useGlobalPipes(new StandardSchemaValidationPipe());
    app.useGlobalInterceptors(new StandardSchemaSerializerInterceptor(app.get(Reflector)));
    await app.listen(0, '127.0.0.1');
    url = `${await app.getUrl()}/members`;
    created = await request(url, { ...sent, password: 'secret' });
  });

  after(() => app.close());

  it('give the route an instance, and send its saved form', async () => {
    expect(Members.received[0]).to.be.instanceOf(Member);
    expect(Members.received[0]).to.deep.include({ password: 'secret', born: new Date(sent.born) });
    expect(created.body).to.deep.equal(sent);
    expect((await request(`${url}?page=1`)).body).to.deep.equal([sent]);
  });

  it('answer 400 with every issue', async () => {
    const { status, body } = await request(url, { full_name: 1, born: 'soon' });
    expect(status).to.equal(400);
    const paths = body.message.map((text: string) => text.split(':')[0]);
    expect(paths).to.deep.equal(['full_name', 'born', 'password']);
  });

  it('answer 500 to a result that does not fit', async () => {
    const { body } = await request(`${url}?page=2`);
    expect(body).to.deep.equal({ statusCode: 500, message: 'Internal server error' });
  });

  it("are documented by Swagger's own createDocument", async () => {
    const document: any = SwaggerModule.createDocument(app, new DocumentBuilder().build());
    expect(await validate(JSON.parse(JSON.stringify(document)))).to.include({ valid: true });
    const { requestBody, responses } = operationOf(document, 'POST /members');
    const complaintsAbout = checkerOf(document);
    expect(complaintsAbout(requestBody, sent)).to.include("required property 'password'");
    expect(complaintsAbout(responses[201], created.body)).to.equal('');
    expect(operationOf(document, 'GET /members').parameters[0]).to.include({ name: 'page' });
  });
});
