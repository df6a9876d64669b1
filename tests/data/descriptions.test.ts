import {
  describeType,
  JsonArchive,
  Key,
  RecordDescription,
  RootDescription,
  Serialize,
  Serializer,
  t,
  Type,
  withMeta,
} from '@satsuma/all';
import { expect } from 'chai';
import { Temporal } from 'temporal-polyfill';
import { json } from './support';

const described = (type: Type): any => describeType(json(), type);

@Serialize({ description: 'A user', deprecated: true, meta: { table: 'users' }, nulls: 'absent' })
class User {
  @Serialize(Number, { saveOnly: true, description: 'Assigned', deprecated: true }) id = 0;
  @Serialize(String, { loadOnly: true, meta: { a: 1 } }) @withMeta({ b: 2 }) password = 'secret';
  @Key(['address', 'city']) city = 'Oslo';
  @Serialize(t.record(Number), { rest: true }) extra = {};
}

@Serialize({ wrap: 'data' })
class Event {}
@Serialize({ tag: [1, 'one'] })
class First extends Event {}
@Serialize({ catchAll: true })
class Unknown extends Event {}

describe('descriptions', () => {
  it('have the options of a class and its members', () => {
    const user = described(User).untagged;
    expect(user).to.deep.include({
      description: 'A user',
      deprecated: true,
      meta: { table: 'users' },
      nulls: 'absent',
      rest: { kind: 'number' },
    });
    const [id, password, city] = user.fields;
    expect(id).to.include({ readOnly: true, description: 'Assigned', deprecated: true });
    expect(password).to.deep.include({ writeOnly: true, meta: { a: 1, b: 2 }, default: undefined });
    expect(city).to.deep.include({
      key: 'address.city',
      path: ['address', 'city'],
      default: 'Oslo',
    });
  });

  it('keep tag as text, beside tags, wrap and the catch-all', () => {
    const { tagged, untagged, wrap, catchAll } = described(Event);
    expect(tagged[0]).to.deep.include({ name: First.name, tag: '1', tags: [1, 'one'] });
    expect([untagged, wrap, catchAll.name]).to.deep.equal([undefined, 'data', Unknown.name]);
  });

  it('show derived types as objects', () => {
    const omitted = described(t.omit(User, 'id'));
    expect(omitted).to.deep.include({
      kind: 'object',
      title: 'OmitUser',
      hasRest: true,
      skippedKeys: ['id'],
    });
    expect(omitted.fields[1].default).to.equal('Oslo');
    expect(described(t.partial(User)).fields[2]).to.include({
      required: false,
      default: undefined,
    });
    expect(described(t.pick(t.omit(User, 'id'), 'city')).fields[0].default).to.equal('Oslo');
  });

  it('have bounds, flags, fallbacks, errors and Temporal', () => {
    expect(
      described(t.array(t.number({ min: 1, integer: true, message: '' }), { max: 2 })),
    ).to.deep.equal({
      kind: 'array',
      item: { kind: 'integer', bounds: { min: 1 } },
      bounds: { max: 2 },
    });
    expect(described(t.enum({ A: 1 }, { flags: true, by: 'value' }))).to.deep.include({
      kind: 'flags',
      inner: { kind: 'integer' },
      byName: { A: 1 },
    });
    const inner = { kind: 'number' };
    expect(described(t.fallback(Number, 0))).to.deep.equal({ kind: 'fallback', inner });
    expect(described(t.fallback(Number, 'none')).otherwise).to.deep.equal({ value: 'none' });
    expect(described(t.fallback(Number, undefined)).inner.otherwise).to.deep.equal({
      value: undefined,
    });
    expect(described(Temporal.PlainDate)).to.deep.equal({ kind: 'temporal', name: 'PlainDate' });
    const { fields } = described(RangeError).inner;
    expect(fields.map(({ key }: any) => key)).to.deep.equal([
      '$type',
      'message',
      'cause',
      'errors',
    ]);
    expect(fields[2].type.members[0].inner.title).to.equal('Error');
  });
});

describe('an archive that asks for descriptions', () => {
  class Asking extends JsonArchive {
    readonly roots: RootDescription[] = [];
    readonly records: (() => RecordDescription)[] = [];
    override createDescribedShape(
      keys: readonly string[],
      aliases: ReadonlyMap<string, number>,
      describe: () => RecordDescription,
    ) {
      this.records.push(describe);
      return this.createShape(keys, aliases);
    }
    override createWriter(_?: unknown, root?: RootDescription) {
      this.roots.push(root!);
      return super.createWriter();
    }
  }

  it('is told of the root, and of each record', () => {
    const archive = new Asking();
    const serializer = new Serializer(archive);
    serializer.save(new User(), User);
    serializer.save(new User());
    serializer.save([1]);
    const user: any = describeType(serializer, User);
    expect(archive.roots.map(({ isTyped }) => isTyped)).to.deep.equal([true, false, false]);
    const [typed, instance, other] = archive.roots.map((root) => root.describe());
    expect(typed).to.equal(user);
    expect(instance).to.include({ kind: 'class', name: User.name });
    expect(other).to.equal(undefined);
    expect(archive.records[0]()).to.equal(user.untagged);
    serializer.save({}, t.partial(User));
    expect(archive.records.at(-1)!()).to.equal(describeType(serializer, t.partial(User)));
  });
});
