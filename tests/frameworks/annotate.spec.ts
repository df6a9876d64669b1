import { expect } from 'chai';
import { dirname, join } from 'node:path';
import { LEGACY, TestProject } from './test-project';

const root = join(__dirname, '../../..');
const { runAnnotate } = require(join(root, 'dist/annotate'));
const installed = (name: string) => [name, join(__dirname, '../node_modules', name)];
const PACKAGES = {
  satsuma: root,
  typescript: dirname(require.resolve('typescript/package.json')),
  ...Object.fromEntries(['class-transformer', 'class-validator', '@nestjs'].map(installed)),
};

const MODELS = `
import { OmitType, PartialType } from '@nestjs/mapped-types';
import { Exclude, Expose, Type } from 'class-transformer';
import { IsOptional, IsString } from 'class-validator';

export enum Role { Admin = 'admin', Guest = 'guest' }
const STAFF = ['admin', 'support'];

export class Entity {
  id: number;
  @Type(() => Date) created: Date;
}

export class Photo {
  url: string;
  @Exclude() path: string;
  @Expose({ name: 'url_length' }) get length(): number { return this.url.length; }
}

export class Note {
  text: string;
}

export class User extends Entity {
  @Expose({ name: 'user_name' }) name: string;
  @Expose({ groups: STAFF }) email: string;
  @Expose({ name: 'tel', groups: ['owner'] }) phone: string | null;
  @Exclude({ toPlainOnly: true }) password: string;
  @Exclude({ toClassOnly: true }) visits = 0;
  @Exclude() hash: string;
  @Expose({ toClassOnly: true }) invite: string;
  role: Role;
  @Type(() => Photo) photos: Photo[];
  @Type(() => Photo) avatar?: Photo;
  @Type(() => Note) notes: Map<string, Note>;
  get unexposed(): string { return this.hash; }
}

export class Admin extends User {
  @Expose() hash: string;
  @Expose() email: string;
  @Exclude() role: Role;
  level: number;
}

@Exclude()
export class PublicUser extends User {
  @Expose() id: number;
  @Expose({ toClassOnly: true }) code: string;
  internal = 'x';
}

export class OpenAgain extends PublicUser {}

@Exclude()
export class Card {
  @Expose() id: number;
}

export abstract class Shape { colour: string; }
export class Circle extends Shape { radius: number; }
export class Square extends Shape { side: number; }

export class Post {
  @Type(() => Card) author: User;
  @Type(() => Shape, {
    discriminator: {
      property: 'kind',
      subTypes: [{ value: Circle, name: 'circle' }, { value: Square, name: 'square' }],
    },
  })
  shapes: Shape[];
}

export class SignUp {
  @IsString() @Expose({ name: 'login' }) name: string;
  @IsOptional() bio?: string;
  @IsOptional() nick: string;
  @Exclude() isAdmin = false;
}

export class Patch extends PartialType(OmitType(SignUp, ['nick'] as const)) {}
`;

const user = {
  id: 1,
  created: '2024-03-10T00:00:00.000Z',
  user_name: 'Kim',
  email: 'kim@example.com',
  tel: null,
  password: 'p',
  visits: 9,
  hash: 'h',
  invite: 'i',
  role: 'guest',
  photos: [{ url: 'a', path: '/a' }],
  notes: { a: { text: 't' } },
};
const INPUTS: [string, object][] = [
  ['User', user],
  ['Admin', { ...user, level: 2 }],
  ['PublicUser', { ...user, code: 'c', internal: 'y' }],
  ['OpenAgain', { ...user, code: 'c', internal: 'y' }],
  ['Post', { author: user, shapes: [{ kind: 'square', colour: 'red', side: 1 }] }],
  ['SignUp', { login: 'kim', isAdmin: true }],
  ['SignUp', { login: 'kim', bio: null, nick: null }],
  ['Patch', { bio: null, isAdmin: true }],
];
const GROUPS = [[], ['support'], ['owner', 'admin']];

interface Library {
  load(Class: any, data: object, groups: string[]): any;
  save(instance: object, groups: string[]): unknown;
}

/** For each input and each list of groups, what is loaded, and what is saved of a whole instance. */
function outcomes(models: any, { load, save }: Library) {
  const plain = (value: unknown) =>
    JSON.parse(JSON.stringify(value, (_, each) => (each instanceof Map ? [...each] : each)));
  return INPUTS.flatMap(([name, data]) =>
    GROUPS.map((groups) => {
      const whole = load(models[name], structuredClone(data), GROUPS.flat());
      if (whole instanceof models.User) {
        Object.assign(whole, { hash: 'h', password: 'p', role: 'admin', visits: 3 });
        whole.photos?.forEach((photo: any) => (photo.path = '/a'));
      }
      // The one difference, which the guide lists: class-transformer loads a renamed member in any group.
      const input: any = structuredClone(data);
      if (!groups.includes('owner')) delete input.tel;
      const loaded = plain(load(models[name], input, groups));
      return { name, groups, loaded, saved: plain(save(whole, groups)) };
    }),
  );
}

describe('satsuma annotate --from class-transformer', () => {
  for (const strict of [true, false]) {
    it(`loads and saves what class-transformer did, ${strict ? 'with' : 'without'} strict`, async () => {
      const options = {
        ...LEGACY,
        module: 'nodenext',
        strict,
        strictPropertyInitialization: false,
      };
      const project = new TestProject(runAnnotate, { 'models.ts': MODELS }, options, PACKAGES);
      const { Serializer, PlainArchive } = project.require('satsuma');
      const { plainToInstance, instanceToPlain } = project.require('class-transformer');
      const before = outcomes(project.compile()('models'), {
        load: (Class, data, groups) => plainToInstance(Class, data, { groups }),
        save: (instance, groups) => instanceToPlain(instance, { groups }),
      });
      expect(before[1].saved).to.include({ email: user.email }).and.not.have.property('hash');

      expect((await project.annotate('--from', 'class-transformer')).problems).to.equal('');
      expect(project.read('models.ts')).not.to.match(/class-transformer|mapped-types/);
      const plain = new Serializer(new PlainArchive(), { guesses: 'error', unknownKeys: 'ignore' });
      const after = outcomes(project.compile()('models'), {
        load: (Class, data, groups) => plain.load(Class, data, { groups }),
        save: (instance, groups) => plain.save(instance, { groups }),
      });
      expect(after).to.deep.equal(before);
      const again = await project.annotate('--from', 'class-transformer');
      expect(again.notes).to.include('No file was changed.');
    });
  }

  it('finds nothing to write in the NestJS example', async () => {
    const project = new TestProject(runAnnotate, {}, {}, {});
    const result = await project.annotate('--check', '--project', join(root, 'examples/nestjs'));
    expect(result).to.include({ code: 0, problems: '' });
  });
});
