/* eslint-disable @typescript-eslint/no-unused-vars -- A route declares a parameter for Nest to read. */
import {
  Body,
  Controller,
  Get,
  HttpCode,
  INestApplication,
  Param,
  Post,
  Query,
  SerializeOptions,
} from '@nestjs/common';
import {
  ApiExtraModels,
  ApiNotFoundResponse,
  ApiOkResponse,
  ApiProperty,
  ApiQuery,
  ApiSchema,
  DocumentBuilder,
  SwaggerModule,
} from '@nestjs/swagger';
import { DontSerialize, Serialize, t } from '@satsuma/core';
import { LoadPipe, Returns, swaggerDocument } from '@satsuma/nest';
import { expect } from 'chai';
import { appOf } from './serve';

enum Role {
  Reader = 'reader',
  Writer = 'writer',
}

@ApiSchema({ name: 'Photo', description: 'A picture' })
@Serialize()
class PhotoEntity {
  @ApiProperty({ example: 'a.png', maxLength: 80 }) @Serialize(String) fileName!: string;
  @ApiProperty({ type: 'object', additionalProperties: { type: 'number' } })
  @Serialize(t.any)
  sizes!: unknown;
}

@Serialize()
class User {
  @ApiProperty({ description: 'The portrait' }) @Serialize(PhotoEntity) mainPhoto!: PhotoEntity;
  @ApiProperty({ enum: Role, enumName: 'Role' })
  @Serialize(t.enum(Role, { by: 'value' }))
  role!: Role;
  @Serialize(String, { groups: ['admin'] }) email!: string;
  @Serialize(String, { loadOnly: true }) password!: string;
  @ApiProperty() @DontSerialize() hash!: string;
}

/** It exists only for Swagger. */
class UserPage {
  @ApiProperty({ type: () => [User] }) pageItems!: User[];
}

@Serialize()
class Search {
  @ApiProperty({ description: 'How many' }) @Serialize(Number) pageSize = 20;
  @Serialize([String]) tags!: string[];
  @Serialize(t.optional(t.nullable(t.literal('up', 'down')))) order?: 'up' | 'down' | null;
  @ApiProperty() @DontSerialize() cursor!: string;
}

@Serialize()
abstract class Shape {}
@Serialize({ tag: 'circle' })
class Circle extends Shape {
  @Serialize(Number) outerRadius!: number;
}

@Serialize()
class Box<Item> {
  @Serialize(t.param(0)) item!: Item;
}

@Serialize()
class Event {
  @Serialize(Date) sentAt!: Date;
  @ApiProperty({ type: [User] }) @Serialize([t.any]) subjects!: unknown[];
}

class Listing {
  @Get('page') @ApiOkResponse({ type: UserPage }) page() {}
}

@Controller('admin')
@SerializeOptions({ groups: ['admin'] })
class Admin extends Listing {}

@Controller()
@ApiExtraModels(Event)
class Routes extends Listing {
  @Post('users') @Returns(User) add(@Body() _: User) {}
  @Post('batch') @HttpCode(202) @ApiNotFoundResponse() @Returns([User]) batch(
    @Body(new LoadPipe([User])) _: User[],
  ) {}
  @Get('search') @ApiQuery({ name: 'debug', required: false }) search(@Query() _: Search) {}
  @Get('shapes/:id') @Returns([Shape]) shapes(@Param('id', new LoadPipe(t.int)) _: number) {
    return [new Circle()];
  }
  @Get('box') @Returns(t.generic(Box, PhotoEntity)) box() {}
}

describe('swaggerDocument', () => {
  const config = new DocumentBuilder().build();
  let app: INestApplication;
  let paths: any;
  let schemas: any;
  const to = (name: string) => ({ $ref: `#/components/schemas/${name}` });
  const schemaIn = ({ content }: any) => content['application/json'].schema;

  before(async () => {
    app = await appOf([Routes, Admin]);
    const document = swaggerDocument(app, config, { serializer: { naming: 'snake_case' } });
    ({ paths } = document);
    schemas = document.components!.schemas;
  });

  it('has one schema for each different view of a class', () => {
    expect(schemas.User.properties).to.have.all.keys('main_photo', 'role');
    expect(schemas.User_admin.properties).to.have.all.keys('main_photo', 'role', 'email');
    expect(schemas.UserInput.properties).to.have.all.keys('main_photo', 'role', 'password');
    expect(Object.keys(schemas).filter((name) => name.startsWith('Photo'))).to.deep.equal([
      'Photo',
    ]);
    expect(schemaIn(paths['/users'].post.requestBody)).to.deep.equal(to('UserInput'));
    expect(schemaIn(paths['/users'].post.responses[201])).to.deep.equal(to('User'));
  });

  it("keeps what Swagger's decorators add", () => {
    expect(schemas.Photo.description).to.equal('A picture');
    expect(schemas.Photo.properties).to.deep.equal({
      file_name: { type: 'string', example: 'a.png', maxLength: 80 },
      sizes: { type: 'object', additionalProperties: { type: 'number' } },
    });
    expect(schemas.User.properties).to.deep.equal({
      main_photo: { allOf: [to('Photo')], description: 'The portrait' },
      role: to('Role'),
    });
    expect(schemas.Event.properties.subjects.items).to.deep.equal(to('User'));
    expect(schemas.Event.properties.sent_at).to.include({ format: 'date-time' });
  });

  it("follows a controller's groups through an inherited route and a class without marks", () => {
    expect(schemaIn(paths['/page'].get.responses[200])).to.deep.equal(to('UserPage'));
    expect(schemaIn(paths['/admin/page'].get.responses[200])).to.deep.equal(to('UserPage_admin'));
    expect(schemas.UserPage_admin.properties.pageItems.items).to.deep.equal(to('User_admin'));
  });

  it('shows the types of LoadPipe and @Returns', () => {
    const { requestBody, responses } = paths['/batch'].post;
    expect(schemaIn(requestBody)).to.deep.equal({ type: 'array', items: to('UserInput') });
    expect(responses).to.have.all.keys('202', '404');
    expect(paths['/shapes/{id}'].get.parameters[0].schema).to.include({ type: 'integer' });
    expect(schemas.Circle.properties).to.include.keys('outer_radius');
    expect(schemaIn(paths['/box'].get.responses[200])).to.deep.equal(to('Box_PhotoEntity'));
    expect(schemas.Box_PhotoEntity.properties.item).to.deep.equal(to('Photo'));
  });

  it('lists the keys of a query', () => {
    const { parameters } = paths['/search'].get;
    expect(parameters.map(({ name, required }: any) => [name, required])).to.deep.equal([
      ['debug', false],
      ['page_size', false],
      ['tags', true],
      ['order', false],
    ]);
    expect(parameters[3].schema).to.deep.equal({ type: 'string', enum: ['up', 'down'] });
    expect(parameters[1]).to.deep.include({
      description: 'How many',
      schema: { type: 'number', default: 20 },
    });
  });

  it('refers only to schemas that it has', () => {
    const names = JSON.stringify([paths, schemas]).match(/(?<="\$ref":")[^"]+/g)!;
    expect(Object.keys(schemas).map((name) => to(name).$ref)).to.include.members(names);
  });

  it("leaves no label in its document or in Swagger's own", () => {
    expect(JSON.stringify([paths, SwaggerModule.createDocument(app, config)])).not.to.include(
      'satsuma',
    );
  });
});
