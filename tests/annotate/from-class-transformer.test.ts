// What the command writes and says. tests/frameworks compares the result with class-transformer itself.
import { expect } from 'chai';
import { LEGACY } from '../frameworks/test-project';
import { projectWith } from './support';

const MOVED: Record<string, [string, string]> = {
  'translates each decorator in its place, and removes the import': [
    `import { Exclude, Expose as Show, Type } from 'class-transformer';

class Photo {
  url!: string;
}

export class User {
  @Show({ name: 'user_id' }) // from the old API
  id!: number;

  @Exclude({ toPlainOnly: true })
  password!: string;

  @Exclude({ toClassOnly: true })
  visits = 0;

  @Show({ groups: ['admin'] /* only */ })
  @Type(() => Photo)
  photos!: Photo[];

  @Exclude()
  hash!: string;
}

export class Unrelated {
  a!: Date;
}
`,
    `import { DontSerialize, Key, Serialize } from 'satsuma';

@Serialize()
class Photo {
  @Serialize(String) url!: string;
}

@Serialize()
export class User {
  @Key('user_id')
  @Serialize(Number) // from the old API
  id!: number;

  @Serialize(String, { loadOnly: true })
  password!: string;

  @Serialize({ saveOnly: true })
  visits = 0;

  /* only */ @Serialize([Photo], { groups: ['admin'] })
  photos!: Photo[];

  @DontSerialize()
  hash!: string;
}

export class Unrelated {
  a!: Date;
}
`,
  ],
  'keeps hidden what a strategy hid, in a subclass too': [
    `import { Exclude, Expose } from 'class-transformer';
export class Base { @Expose({ groups: ['a'] }) a!: string; b!: string; }
@Exclude()
export class Sub extends Base { @Expose() a!: string; c!: string; }
`,
    `import { DontSerialize, Serialize } from 'satsuma';
@Serialize()
export class Base { @Serialize(String, { groups: ['a'] }) a!: string; @Serialize(String) b!: string; }
@Serialize({ fields: 'marked' })
export class Sub extends Base { @Serialize({ groups: undefined }) a!: string; c!: string; }
DontSerialize(Sub.prototype, 'b');
`,
  ],
  'admits what class-validator and TypeORM do, and moves the mapped types': [
    `import { ApiProperty, PartialType } from '@nestjs/swagger';
import { IsOptional } from 'class-validator';
import { Column, Entity, OneToMany } from 'typeorm';
export class Dto { @IsOptional() a?: string; @ApiProperty() b!: string; }
export class Patch extends PartialType(Dto) {}
@Entity()
export class Row { @Column({ select: false }) a!: string; @OneToMany(() => Row) b!: Row[]; }
`,
    `import { ApiProperty } from '@nestjs/swagger';
import { IsOptional } from 'class-validator';
import { Column, Entity, OneToMany } from 'typeorm';
import { PartialType } from 'satsuma/nest';
import { type Descriptor, Serialize, t } from 'satsuma';
@Serialize()
export class Dto { @IsOptional() @Serialize(t.optional(t.nullable(String)) as Descriptor) a?: string; @ApiProperty() @Serialize(String) b!: string; }
export class Patch extends PartialType(Dto) {}
@Entity()
@Serialize()
export class Row { @Column({ select: false }) @Serialize(t.optional(String)) a!: string; @OneToMany(() => Row) @Serialize(t.optional([() => Row])) b!: Row[]; }
`,
  ],
  'turns a discriminator into tags': [
    `import * as ct from 'class-transformer';
abstract class Pet {}
class Cat extends Pet {}
class Dog extends Pet {}
const subTypes = [{ value: Cat, name: 'cat' }, { value: Dog, name: 'dog' }];
export class Home { @ct.Type(() => Pet, { discriminator: { property: 'kind', subTypes } }) pet!: Pet; }
`,
    `import { Serialize, t } from 'satsuma';
@Serialize({ discriminator: 'kind', abstract: true })
abstract class Pet {}
@Serialize({ tag: 'cat' })
class Cat extends Pet {}
@Serialize({ tag: 'dog' })
class Dog extends Pet {}
const subTypes = [{ value: Cat, name: 'cat' }, { value: Dog, name: 'dog' }];
@Serialize()
export class Home { @Serialize(t.union(Cat, Dog)) pet!: Pet; }
`,
  ],
};

const IMPORTS = `import { Body, Post, SerializeOptions } from '@nestjs/common';
import { Exclude, Expose, instanceToPlain, plainToInstance, Transform, Type } from 'class-transformer';
`;

/** Files that must stay as they are, by a part of the reason that is given. */
const LEFT = {
  'may be masking a secret': `
class Base { @Exclude() a = 1 }
class Inner { @Exclude() a = 1 }
class Card extends Base { @Transform(() => '***') digits = ''; inner = new Inner() }
class Sub extends Card {}
class Wallet { @Expose() card!: Card }`,
  'runs on output': `class A { @Transform(() => '***', { toPlainOnly: true }) a = '' }`,
  excludeExtraneousValues: `
class Inner { secret = '' }
class A { @Expose() inner = new Inner(); secret = '' }
plainToInstance(A, {}, { excludeExtraneousValues: true });`,
  excludePrefixes: `
class A { @Expose() a = 1; _secret = '' }
const options = { excludePrefixes: ['_'] };
instanceToPlain([new A()], options);`,
  excludeAll: `
class A { @Expose() a = 1; secret = '' }
class Controller { @SerializeOptions({ strategy: 'excludeAll' }) async get() { return { a: new A() } } }`,
  "A decorator of the project's own applies @Exclude": `
const Secret = () => Exclude();
class A { @Secret() a = '' }`,
  'hidden from some versions': `class A { @Expose({ since: 2 }) a = '' }`,
  'are computed': `declare const flag: boolean;\nclass A { @Exclude({ toClassOnly: flag }) a = '' }`,
  'chooses its class at run time': `class A { @Type((help) => help.object.type) a: any }`,
  'called on it as a function': `class A { @Expose() b = ''; a = '' }\nExclude()(A.prototype, 'a');`,
};

const INPUT = `${IMPORTS}class Dto { @Transform(({ value }) => value.trim()) a!: string }
class Other { @Transform(Number, { toClassOnly: true }) @Type(() => Number) a!: number }
class Controller { @Post() add(@Body() dto: Dto) {} }
instanceToPlain(new Other());
`;

describe('annotate --from class-transformer', () => {
  const project = projectWith(
    {
      ...Object.fromEntries(Object.values(MOVED).map(([text], index) => [`m${index}.ts`, text])),
      ...Object.fromEntries(
        Object.values(LEFT).map((text, index) => [`l${index}.ts`, IMPORTS + text]),
      ),
      'input.ts': INPUT,
    },
    LEGACY,
  );
  let result: { code: number; problems: string; notes: string };
  const about = (file: string) =>
    result.problems
      .split('\n')
      .filter((line) => line.startsWith(`${file}:`))
      .join('\n');

  before(async () => (result = await project.annotate('--from', 'class-transformer')));

  Object.entries(MOVED).forEach(([title, [, after]], index) => {
    it(title, () => {
      expect(project.read(`m${index}.ts`)).to.equal(after);
      expect(about(`m${index}.ts`)).to.equal('');
    });
  });

  Object.entries(LEFT).forEach(([reason, text], index) => {
    it(`leaves the classes as they are, and says: ${reason}`, () => {
      expect(project.read(`l${index}.ts`)).to.equal(IMPORTS + text);
      expect(about(`l${index}.ts`)).to.include(reason);
    });
  });

  it('moves a class with a @Transform on input, which it keeps and lists', () => {
    expect(project.read('input.ts')).to.include('value.trim()) @Serialize(String) a');
    expect(about('input.ts')).to.include("input.ts:5: Dto.a has class-transformer's @Transform");
    expect(about('input.ts')).to.include("Other.a has class-transformer's @Transform");
    expect(result.notes).to.include('Other.a was converted from text');
    expect(result.code).to.equal(1);
  });

  it('lists the calls that would now show hidden members', () => {
    expect(about('input.ts')).to.include(
      "instanceToPlain does not read Satsuma's marks, so it now shows",
    );
  });

  it('changes nothing the second time', async () => {
    const { notes } = await project.annotate('--from', 'class-transformer');
    expect(notes).to.include('No file was changed.');
  });

  it('moves nothing if an option that hides members may be used on any class', async () => {
    const files = {
      'a.ts': `${IMPORTS}export class A { @Expose() a = 1; secret = '' }`,
      'b.ts': `${IMPORTS}export const view = (Class: any) => plainToInstance(Class, {}, { strategy: 'excludeAll' });`,
    };
    const { notes, problems } = await projectWith(files, LEGACY).annotate(
      '--from',
      'class-transformer',
    );
    expect(notes).to.equal('No file was changed.\n');
    expect(problems).to.include('b.ts:3: excludeAll may be hiding members');
  });
});
