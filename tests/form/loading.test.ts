import { Key, Serialize, Serializer, t, Type } from '@satsuma/core';
import { FormArchive } from '@satsuma/form';
import { standardSchema } from '@satsuma/schema';
import { expect } from 'chai';
import { refusal } from '../support/refusal';
import { Address, Card, forms, Item, make, Order, Payment, Voucher } from './models';

/** Loads a query as an object whose one key, `a`, is optional. */
const loadA = (type: Type, query: string): unknown =>
  forms.load(t.object({ a: t.optional(type) }), query).a;

describe('loading a form', () => {
  it('takes a query string, URLSearchParams, FormData and a flat object alike', () => {
    const query = 'address.city=S%C3%A3o+Paulo&tags=a&tags=100%&gift=on';
    const data = new FormData();
    for (const [name, value] of new URLSearchParams(query)) data.append(name, value);
    const flat = { 'address.city': 'São Paulo', tags: ['a', '100%'], gift: 'on', due: undefined };
    const address = make(Address, { city: 'São Paulo' });
    const bare = Object.assign(Object.create(null), flat);
    for (const input of [query, `?${query}&`, new URLSearchParams(query), data, flat, bare])
      expect(forms.load(Order, input)).to.deep.equal(
        make(Order, { address, tags: ['a', '100%'], gift: true }),
      );
  });

  it('loads the environment, whatever else is in it', () => {
    @Serialize({ naming: (name) => name.toUpperCase() })
    class Config {
      @Serialize(t.int) satsuma_port!: number;
      @Serialize(Boolean) satsuma_debug = true;
    }
    const added = { SATSUMA_PORT: '8080', SATSUMA_DEBUG: '', 'ODD[': '1', ODD: '2', 'ODD.X': '3' };
    Object.assign(process.env, added);
    try {
      expect(forms.load(Config, process.env)).to.deep.equal(make(Config, { satsuma_port: 8080 }));
    } finally {
      for (const name of Object.keys(added)) delete process.env[name];
    }
  });

  const table: [title: string, Type, query: string, expected: unknown][] = [
    ['text that looks like a number', String, 'a=007', '007'],
    ['a number', Number, 'a=-1.5e2', -150],
    ['a bigint', BigInt, 'a=9007199254740993', 9007199254740993n],
    ['a day', Date, 'a=2024-03-10', new Date('2024-03-10')],
    ['a local time', t.date({ zone: 'utc' }), 'a=2024-03-10T08:00', new Date('2024-03-10T08:00Z')],
    ['an epoch date', t.date({ format: 'epoch-s' }), 'a=2', new Date(2000)],
    ['an enum by value', t.enum({ Low: 1, High: 2 }, { by: 'value' }), 'a=2', 2],
    ['a literal true', t.literal(true), 'a=on', true],
    ['each true', [Boolean], 'a=true&a=1&a=on', [true, true, true]],
    ['each false', [Boolean], 'a=false&a=0&a=off', [false, false, false]],
    ['a ticked box after a hidden 0', Boolean, 'a=0&a=on', true],
    ['the last of a repeated boolean', Boolean, 'a=1&a=off', false],
    ['empty text', String, 'a=', ''],
    ['a name with no value', String, 'a', ''],
    ['an empty number', Number, 'a=', undefined],
    ['an empty formatted number', t.formatted('%x'), 'a=', undefined],
    ['an empty enum', t.literal('x', 'y'), 'a=', undefined],
    ['an empty group', t.object({ from: Number, to: Number }), 'a.from=&a.to=', undefined],
    ['an empty value for a group', Address, 'a=', undefined],
    ['one value as an array', [Number], 'a=1', [1]],
    ['empty brackets', t.set(Number), 'a[]=1&a[]=2', new Set([1, 2])],
    ['a list with empty values', [Number], 'a=1&a=&a=2', [1, 2]],
    ['a list of nothing else', [Number], 'a=&a=', undefined],
    ['indexes in any order', [Number], 'a[1]=2&a.0=1', [1, 2]],
    ['an empty optional item', [t.optional(Number)], 'a[0]=&a[1]=2', [undefined, 2]],
    ['a tuple', t.tuple(t.optional(Number), String, Boolean), 'a=&a=1&a=1', [undefined, '1', true]],
    ['nested arrays', [[Number]], 'a[0]=1&a[0]=2&a[1][0]=3', [[1, 2], [3]]],
    ['brackets', Address, 'a[city]=Oslo&a%5Bzip%5D=01', make(Address, { city: 'Oslo', zip: '01' })],
    ['items', [Item], 'a[0].sku=x&a[0][quantity]=2', [make(Item, { sku: 'x', quantity: 2 })]],
    ['a map by number', t.map(t.int, Number), 'a[17]=2', new Map([[17, 2]])],
    ['dots in the keys of a record', t.record(Number), 'a.b.c=1&a[d.e]=2', { 'b.c': 1, 'd.e': 2 }],
    ['a literal before a number', t.union(t.literal('all'), Number), 'a=all', 'all'],
    ['text before a number', t.union(Number, String), 'a=007', '007'],
    ['one value or several', t.union(Number, [Number]), 'a=1&a=2', [1, 2]],
    ['an object or an array', t.union([Number], t.record(Number)), 'a[1]=2', { 1: 2 }],
    ['t.any', t.any, 'a.b=1&a.c=2&a.c=3&a.d[0].e=', { b: '1', c: ['2', '3'], d: [{ e: '' }] }],
    ['one subtype', Payment, 'a.number=1&a.kind=card', make(Card, { number: '1' })],
    ['another', Payment, 'a.number=1&a.kind=voucher', make(Voucher, { number: 1 })],
    [
      'objects that a literal tells apart',
      t.union(t.object({ v: t.literal(1), x: String }), t.object({ v: t.literal(2), x: Number })),
      'a.x=5&a.v=2',
      { v: 2, x: 5 },
    ],
    [
      'what a token handler asks for',
      [t.custom({ write() {}, read: (reader) => [reader.readNumber()] })],
      'a=5',
      [[5]],
    ],
  ];
  for (const [title, type, query, expected] of table)
    it(`reads ${title}`, () => expect(loadA(type, query)).to.deep.equal(expected));

  it('matches a declared key that has dots or brackets', () => {
    @Serialize()
    class Filter {
      @Key('filter[status]') @Serialize(String) status!: string;
      @Key('page.size', { aliases: ['ids[]'] }) @Serialize([Number]) sizes!: number[];
      @Serialize(Number) page!: number;
    }
    for (const sizes of ['page.size=5', 'ids[]=5', 'page.size[0]=5'])
      expect(forms.load(Filter, `filter[status]=open&page=2&${sizes}`)).to.deep.equal(
        make(Filter, { status: 'open', sizes: [5], page: 2 }),
      );
  });

  it('reads each version by its own types', () => {
    @Serialize()
    class Old {
      @Serialize(t.union(Number, Date)) size!: number | Date;
    }
    @Serialize({
      version: 2,
      upgrade: { from: Old, convert: (old): Size => sized(`${+old.size + 1}`) },
    })
    class Size {
      @Serialize(String) size!: string;
    }
    const sized = (size: string) => make(Size, { size });
    expect(forms.load(Size, 'size=07')).to.deep.equal(sized('8'));
    expect(forms.load(Size, 'size=07&$version=2')).to.deep.equal(sized('07'));
    refusal(() => forms.load(Size, 'size=07&$version=3'), { code: 'version' });
  });

  it('gives every issue with its path, and shows no value', () => {
    const query = 'items[0].quantity=hunter2&gift=yes&address.city=a&address.city=b&tags.x=1';
    const result = forms.tryLoad(Order, query);
    expect(!result.ok && result.issues.map(({ path, reason }) => [path, reason])).to.deep.equal([
      ['$.items[0].quantity', 'Expected a number, found other text'],
      ['$.items[0].sku', 'The key "sku" is missing'],
      ['$.gift', 'Expected a boolean, found other text'],
      ['$.address.city', 'Expected a string, found a repeated key'],
      ['$.tags', 'Expected an array, found an object'],
    ]);
  });

  const refused: [Type, query: string, code: any, message: string][] = [
    [Number, 'a=1&a=2', 'repeated-key', 'declare an array'],
    [Number, 'a=0x10', 'type-mismatch', 'other text'],
    [Number, 'a=9007199254740993', 'invalid-value', 'would round'],
    [Number, 'a[]=1', 'type-mismatch', 'found an array'],
    [[Number], 'a[0]=1&a[2]=3', 'invalid-value', 'without a gap'],
    [[Number], 'a[00]=1', 'invalid-value', 'without a gap'],
    [[Number], 'a[0]=&a[1]=3', 'type-mismatch', 'an empty value'],
    [[Item], 'a[][sku]=x', 'invalid-value', 'no index'],
    [Address, 'a=1&a.city=x', 'type-mismatch', 'both with a value and with parts'],
    [String, 'a=caf%E9', 'encoding', 'UTF-8'],
    [String, 'https://example.com/?a=1', 'syntax', 'searchParams'],
    [String, '/search?a=1', 'syntax', 'searchParams'],
    [String, '{"a":"1"}', 'syntax', 'JSON'],
  ];
  for (const [type, query, code, message] of refused)
    it(`refuses ${query}`, () => refusal(() => loadA(type, query), { code, message }));

  it('refuses a file or a nested object where it is loaded, and passes over others', () => {
    const data = new FormData();
    data.append('city', 'Oslo');
    data.append('photo', new File(['x'], 'a.png'));
    data.append('zip', new File([], ''));
    expect(forms.load(Address, data)).to.deep.equal(make(Address, { city: 'Oslo' }));
    refusal(() => forms.load(t.object({ photo: Uint8Array }), data), { message: 'a file' });
    refusal(() => forms.load(Order, { address: { city: 'a' } }), { message: 'not text' });
  });

  it('refuses what is no form, a root without keys, and references', () => {
    for (const input of [undefined, null, 5, [], new Map()])
      refusal(() => forms.load(Order, input as any), { message: 'Expected a form' });
    refusal(() => forms.load([Number], 'a=1'), { code: 'annotation', message: 'root' });
    refusal(() => new Serializer(new FormArchive(), { references: true }), { code: 'usage' });
  });

  it('is what standardSchema does, given a serializer for forms', () => {
    const { validate } = standardSchema(forms, Order)['~standard'];
    expect(validate({ tags: 'a', gift: '1' })).to.deep.equal({
      value: make(Order, { tags: ['a'], gift: true }),
    });
  });
});
