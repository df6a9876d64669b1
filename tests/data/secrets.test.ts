import { DontSerialize, Key, Serialize, t } from '@satsuma/all';
import { expect } from 'chai';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { dataOf, documentOf, make, refuses } from './support';

@Serialize()
class View {
  name = '';
  @Serialize(t.optional(String)) token?: string;
}

@Serialize()
class Excluding {
  name = 'a';
  @DontSerialize token = 'secret';
}
@Serialize()
class Narrowing extends View {
  override name = 'a';
  @DontSerialize override token = 'secret';
}
@Serialize({ fields: 'marked' })
class Unmarked {
  @Serialize(String) name = 'a';
  token = 'secret';
}
@Serialize()
class OneWay {
  name = 'a';
  @Serialize(String, { loadOnly: true }) token = 'secret';
}
@Serialize()
class Grouped {
  name = 'a';
  @Serialize(String, { groups: ['admin'] }) token = 'secret';
}
@Serialize()
class Hiding {
  name = 'a';
  @DontSerialize get token() {
    return 'secret';
  }
}
class Undecorated extends Excluding {}

@DontSerialize
class Credentials {
  name = 'secret';
}
@DontSerialize
class PrivateView extends View {}

@Serialize()
class Flat {
  @Serialize(View, { flatten: true }) view = new View();
}
@Serialize()
class Nested {
  view = new View();
}
@Serialize()
class Deep {
  name = '';
  @Key(['auth', 'token']) @Serialize(t.optional(String)) token?: string;
  @Serialize(t.optional(t.record(t.any)), { rest: true }) extra?: Record<string, unknown>;
}

describeEverywhere('no road leaks a secret', (create) => {
  const structural = create({ structural: true });
  const derived = [t.pick(View, 'name', 'token'), t.omit(View), t.partial(View), t.partial(Deep)];
  const ofObject = t.partial(t.object({ name: String, token: String }));
  const roads = [
    ...[...derived, ofObject, t.union(t.partial(View), Number), t.fallback(derived[0], null)].map(
      (type) => (value: object) => dataOf(create(), value, type),
    ),
    ...[View, Deep, t.nullable(View), t.union(View, String)].map(
      (type) => (value: object) => dataOf(structural, value, type),
    ),
    (view: object) => dataOf(structural, { view }, Flat),
    (view: object) => (dataOf(structural, { view }, Nested) as any).view,
    (value: object) =>
      dataOf(structural, structural.clone(value as View, View), t.pick(View, 'name')),
  ];

  it("leaves out a member that the instance's own class does not save", () => {
    for (const Class of [Excluding, Narrowing, Unmarked, OneWay, Grouped, Hiding, Undecorated])
      for (const road of roads) expect(road(new Class()), Class.name).to.deep.equal({ name: 'a' });
  });

  it('refuses a class that is marked @DontSerialize', () => {
    for (const Class of [Credentials, PrivateView])
      for (const road of roads) refusal(() => road(new Class()), { message: '@DontSerialize' });
    refusal(() => create().save({}, t.partial(Credentials)), { message: '@DontSerialize' });
  });

  it('refuses to flatten a member that the instance does not save', () => {
    @Serialize()
    class Owner {
      @DontSerialize view = make(View, { token: 'secret' });
    }
    refusal(() => structural.save(new Owner(), Flat), { message: 'does not save view' });
  });

  it('does not let merge set a member that the held subclass excludes', () => {
    for (const serializer of [create(), structural]) {
      for (const view of [new Narrowing(), new PrivateView()]) {
        const { token } = view;
        const input = documentOf(serializer, { view: { token: 'mine' } });
        refusal(() => serializer.loadInto(make(Nested, { view }), input, { merge: true }), {
          path: '$.view',
        });
        expect(view.token).to.equal(token);
      }
    }
  });

  it('does not take a plain object for a class without structural', () => {
    refusal(() => create().save({ name: '' }, View), { code: 'type-mismatch' });
    refuses(structural, View, { name: [] }, 'type-mismatch $.name');
  });
});
