import {
  AfterLoad,
  AfterSave,
  BeforeLoad,
  BeforeSave,
  DontSerialize,
  Key,
  Serialize,
  t,
} from '@satsuma/all';
import { expect } from 'chai';
import { json, loadData, make, roundTrip } from '../core/support';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';

const text = (value: unknown) => json().save(value);

describe('inheritance', () => {
  class Marked {
    @Serialize id = 1;
    secret = 's';
  }
  @Serialize()
  class Open {
    id = 1;
    @DontSerialize cache = 2;
  }

  it("follows the base's row, and a tag exposes no more", () => {
    @Serialize({ tag: 'm' })
    class Tagged extends Marked {
      @Serialize shown = 2;
      hidden = 3;
    }
    class Child extends Open {
      @Key('m') marked = 2;
      unmarked = 3;
    }
    expect(text(new Tagged())).to.equal('{"$type":"m","id":1,"shown":2}');
    expect(text(new Child())).to.equal('{"id":1,"m":2,"unmarked":3}');
  });

  it('lets a subclass set fields itself', () => {
    @Serialize({ fields: 'all' })
    class Wider extends Marked {}
    @Serialize({ fields: 'marked' })
    class Narrower extends Open {
      @Serialize own = 2;
    }
    expect(text([new Wider(), new Narrower()])).to.equal('[{"id":1,"secret":"s"},{"own":2}]');
  });

  it('lets a subclass change a member, and leaves the base as it was', () => {
    class Renamed extends Marked {
      @Key('ID') override id = 2;
    }
    class Hidden extends Open {
      @DontSerialize override id = 2;
      @Serialize override cache = 3;
    }
    expect(text([new Renamed(), new Hidden(), new Marked(), new Open()])).to.equal(
      '[{"ID":2},{"cache":3},{"id":1},{"id":1}]',
    );
  });

  it('saves the fields of a base that has no annotations', () => {
    class Plain {
      a = 1;
    }
    @Serialize()
    class Child extends Plain {
      b = 2;
    }
    expect(text(new Child())).to.equal('{"a":1,"b":2}');
  });

  it("writes the base's accessors before the subclass's fields", () => {
    @Serialize()
    class Base {
      a = 1;
      @Serialize(Number) get b() {
        return 2;
      }
    }
    class Child extends Base {
      c = 3;
    }
    expect(text(new Child())).to.equal('{"a":1,"b":2,"c":3}');
  });

  it('inherits naming and unknownKeys', () => {
    @Serialize({ naming: 'snake_case', unknownKeys: 'error' })
    class Base {
      userID = 1;
    }
    class Child extends Base {
      lastName = '';
    }
    expect(text(new Child())).to.equal('{"user_id":1,"last_name":""}');
    refusal(() => json().load(Child, '{"x":1}'), { code: 'unknown-key' });
  });

  it('refuses a subclass of a built-in, whose contents are not fields', () => {
    @Serialize()
    class Registry extends Map {}
    @Serialize()
    class Failure extends Error {}
    @Serialize({ members: { message: String } })
    class Described extends Error {}
    refusal(() => text(new Registry()), { code: 'annotation', message: 'extends Map' });
    refusal(() => json().save(new Registry(), t.map(String, String)), {
      message: 'custom serializer',
    });
    refusal(() => text(new Failure('m')), { message: 'Declare message' });
    expect(json().clone(new Described('m')).message).to.equal('m');
  });
});

describeEverywhere('hooks', (create) => {
  let calls: string[];
  beforeEach(() => (calls = []));

  @Serialize()
  class Base {
    n = 0;
    @BeforeSave prepare() {
      calls.push(`prepare ${this.n++}`);
    }
    @AfterSave() saved() {
      calls.push('saved');
    }
    @BeforeLoad() reset() {
      calls.push(`reset ${this.n}`);
    }
    @AfterLoad loaded() {
      calls.push(`loaded ${this.n}`);
    }
  }

  it('run around the members, base class first, and once each', () => {
    class Child extends Base {
      @BeforeSave also() {
        calls.push('also');
      }
      @AfterLoad last() {
        calls.push('last');
      }
    }
    for (const references of [false, true]) {
      calls = [];
      roundTrip(create({ references }), new Child(), Child);
      expect(calls).to.deep.equal(['prepare 0', 'also', 'saved', 'reset 0', 'loaded 1', 'last']);
    }
  });

  it('call an override once, marked again or not', () => {
    class Child extends Base {
      override reset() {
        calls.push('own reset');
      }
      @AfterLoad override loaded() {
        calls.push('own loaded');
      }
    }
    loadData(create(), Child, {});
    expect(calls).to.deep.equal(['own reset', 'own loaded']);
  });

  it('run for a flattened member', () => {
    class Owner {
      @Serialize(Base, { flatten: true }) base = new Base();
    }
    roundTrip(create(), new Owner(), Owner);
    expect(calls).to.deep.equal(['prepare 0', 'saved', 'reset 0', 'loaded 1']);
  });

  it('give what they throw as the cause, with the path', () => {
    const cause = new Error('secret');
    @Serialize()
    class Checked {
      n = 0;
      @AfterLoad check() {
        if (this.n < 0) throw cause;
      }
    }
    const saved = create().save([new Checked(), make(Checked, { n: -1 })]);
    const error = refusal(() => create().load([Checked], saved), {
      code: 'user-code',
      path: '$[1]',
    });
    expect(error.cause).to.equal(cause);
    expect(error.message).not.to.include('secret');
  });
});
