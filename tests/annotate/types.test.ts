import { expect } from 'chai';
import { LEGACY } from '../frameworks/test-project';
import { projectWith } from './support';

const FILES = {
  'node_modules/geo/package.json': '{ "name": "geo", "types": "index.d.ts" }',
  'node_modules/geo/index.d.ts': `
export declare enum Unit { Metre = 'm', Foot = 'ft' }
export interface Point { x: number; y: number; unit?: Unit }
`,
  // The polyfill as a CommonJS package, which every supported compiler can import.
  'node_modules/calendar/index.d.ts':
    'export declare namespace Temporal { class PlainDate { readonly day: number } }',
  'node_modules/calendar/index.js': `module.exports = require(${JSON.stringify(require.resolve('temporal-polyfill'))});`,
  'types.ts': `
export enum Role { Admin = 'admin', Guest = 'guest' }
export enum Access { Read = 1 << 0, Write = 1 << 1 }
export const enum Level { Low, High }
export type Id = string & { readonly __brand: 'Id' };
export interface Address { street: string; 'post-code'?: string; moved: Date | null }
export interface Tree { value: bigint; children: Tree[] }
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
export type Nested = Nested[];
export interface Box<T> { content: T }
export type Payment = { kind: 'card'; digits: string } | { kind: 'bank'; iban: string };
export type Contact = { mail: string; phone?: never } | { phone: string; mail?: never };
export namespace Shop { export enum Size { Small = 's', Large = 'l' } }
`,
  'team.ts': `
import { Serialize } from 'satsuma';
import type { Person } from './person';
import type { Address } from './types';

@Serialize()
export class Team {
  lead?: Person;
  office!: Address;
}
`,
  'person.ts': `
import { DontSerialize, Key, Serialize } from 'satsuma';
import type { Point } from 'geo';
import type { Temporal } from 'calendar';
import type { Team } from './team';
import { Access, Level, Shop } from './types';
import type { Address, Box, Contact, Id, Json, Nested, Payment, Role, Tree } from './types';

class Entity {
  id!: Id;
  created = new Date(0);
}

@Serialize()
export class Person extends Entity {
  nick = '';
  born!: Date;
  died: Date | null = null;
  tags: readonly string[] = [];
  role!: Role;
  onlyAdmin!: Role.Admin;
  access: Access = Access.Read;
  level!: Level;
  size!: Shop.Size;
  width!: 'auto' | number;
  home!: Address;
  street!: Address['street'];
  former!: Partial<Omit<Address, 'post-code'>>[];
  labelled!: Address & { label: \`#\${string}\` };
  tree!: Tree;
  extra!: Json;
  nested!: Nested;
  box!: Box<Set<Date>>;
  payments!: Payment[];
  contact!: Contact;
  at!: Point;
  scores: Record<string, number> = {};
  byRole!: Record<Role, boolean>;
  visits = new Map<Id, [Date, number]>();
  bytes!: Uint8Array;
  failure?: RangeError;
  free: unknown = {};
  team?: Team;
  pet!: Pet;
  pets!: Page<Pet>;
  petName!: Pick<Pet, 'name'>;
  patch!: Partial<Pet>;
  declare note: string;
  friend!: Pet | Money;
  twin?: this;
  since!: Temporal.PlainDate;
}

@Serialize()
export class Pet {
  @Key('pet_name') name!: string;
  @DontSerialize() chip = 'secret';
  speak() {}
}

@Serialize()
export class Page<T> {
  items: T[] = [];
  first?: Box<T>;
}

export class Dates extends Page<Date> {}

@Serialize()
export class Money {
  constructor(readonly cents: bigint, private currency: 'EUR' | 'USD' = 'EUR') {}
}

export class Refund extends Money {
  reason: string;
  constructor(reason: string, cents: bigint, readonly at: Date) {
    super(cents);
    this.reason = reason;
  }
}

export class Fee extends Money {
  constructor() { super(5n); }
}
`,
};

const day = '2024-03-10T00:00:00.000Z';
const address = { street: 'High St', 'post-code': 'LS1', moved: day };
const PERSON = {
  id: 'p1',
  created: day,
  nick: 'Kim',
  born: day,
  died: null,
  tags: ['a'],
  role: 'guest',
  onlyAdmin: 'admin',
  access: 3,
  level: 1,
  size: 'l',
  width: 'auto',
  home: address,
  street: 'Low St',
  former: [{}, { moved: null }],
  labelled: { ...address, label: '#1' },
  tree: { value: '1', children: [{ value: '2', children: [] }] },
  extra: { a: [1, null, { b: true }] },
  nested: [[], [[]]],
  box: { content: [day] },
  payments: [{ kind: 'bank', iban: 'X' }],
  contact: { phone: '1' },
  at: { x: 1, y: 2, unit: 'ft' },
  scores: { a: 1 },
  byRole: { admin: true, guest: false },
  visits: { p2: [day, 2] },
  bytes: 'AQI=',
  free: [1],
  team: { office: address },
  pet: { pet_name: 'Rex' },
  pets: { items: [{ pet_name: 'Tom' }], first: { content: { pet_name: 'Tom' } } },
  petName: { pet_name: 'Rex' },
  patch: {},
  note: 'n',
  friend: { cents: '1', currency: 'EUR' },
  since: '2024-03-10',
};

const WRONG = {
  id: 1,
  born: 'soon',
  tags: [1],
  role: 'Admin',
  onlyAdmin: 'guest',
  access: 4,
  level: 2,
  width: 'wide',
  home: { street: 'No date' },
  tree: { value: '1', children: [{}] },
  nested: [[1]],
  payments: [{ kind: 'card', iban: 'X' }],
  at: { x: 1, y: 2, unit: 'yd' },
  scores: { a: 'b' },
  byRole: { admin: true },
  pets: { items: [{}] },
  note: undefined,
  friend: {},
  since: 'March',
};

for (const [dialect, options] of Object.entries({ standard: {}, legacy: LEGACY })) {
  describe(`annotate, with ${dialect} decorators`, () => {
    const project = projectWith(FILES, options);
    let notes: string, models: any, json: any;

    before(async () => {
      const result = await project.annotate();
      expect(result.problems).to.equal('');
      notes = result.notes;
      const load = project.compile();
      models = { ...load('team'), ...load('person') };
      const { Serializer, JsonArchive } = project.require('satsuma');
      json = new Serializer(new JsonArchive(), { guesses: 'error' });
    });

    it('writes types under which the data comes back', () => {
      const person = json.load(models.Person, JSON.stringify(PERSON));
      expect(JSON.parse(json.save(person))).to.deep.equal(PERSON);
      expect(person.visits.get('p2')).to.deep.equal([new Date(day), 2]);
      expect(person.team).to.be.instanceOf(models.Team);
      expect(person.pets.first.content).to.be.instanceOf(models.Pet);
    });

    it('writes types that refuse wrong data', () => {
      for (const [name, value] of Object.entries(WRONG)) {
        const text = JSON.stringify({ ...PERSON, [name]: value });
        expect(() => json.load(models.Person, text), name).to.throw(`$.${name}`);
      }
    });

    it('keeps the secrets of a class in a Partial of it', () => {
      const person = json.load(models.Person, JSON.stringify(PERSON));
      person.patch = person.pet;
      expect(JSON.parse(json.save(person)).patch).to.deep.equal({ pet_name: 'Rex' });
    });

    it('gives a subclass the argument of its generic base', () => {
      expect(json.load(models.Dates, `{"items":["${day}"]}`).items).to.deep.equal([new Date(day)]);
    });

    it('passes parameter properties to the constructor', () => {
      expect(project.read('person.ts')).to.include('args: { cents: BigInt, currency:');
      expect(json.save(json.load(models.Money, '{"cents":"7"}'))).to.equal(
        '{"cents":"7","currency":"EUR"}',
      );
      expect(project.read('person.ts')).to.include(
        'args: { reason: String, cents: BigInt, at: Date }',
      );
      expect(json.load(models.Fee, '{"cents":"9","currency":"USD"}')).to.include({ cents: 9n });
    });

    it('declares one constant for an interface that two files use', () => {
      const source = project.read('person.ts') + project.read('team.ts');
      expect(source.match(/const AddressType\b/g)).to.have.length(1);
      expect(project.read('types.ts')).to.equal(FILES['types.ts']);
    });

    it('leaves alone a member whose initial value shows its type', () => {
      expect(project.read('person.ts')).to.include("\n  nick = '';\n");
    });

    it('lists the members that become required, at their new lines', () => {
      const line = project
        .read('person.ts')
        .split('\n')
        .findIndex((text) => / born!/.test(text));
      expect(notes).to.include(`person.ts:${line + 1}: Person.born is now required.`);
      expect(notes).not.to.match(/Person\.(died|team|tags) /);
    });

    it('changes nothing the second time, and passes --check', async () => {
      expect(await project.annotate()).to.include({ code: 0, notes: 'No file was changed.\n' });
      expect(await project.annotate('--check')).to.include({ code: 0, problems: '' });
    });

    it('uses the constant again for a member that is added later', async () => {
      project.write({
        'team.ts': project.read('team.ts').replace(/}\n$/, '  depot?: Address;\n}\n'),
      });
      await project.annotate('team.ts');
      expect(project.read('team.ts')).to.match(/t\.optional\((\(\) => )?AddressType\)\) depot/);
    });
  });
}
