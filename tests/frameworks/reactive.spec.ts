import { computed, isReactive, reactive } from '@vue/reactivity';
import { expect } from 'chai';
import { autorun, isObservable, makeAutoObservable, observable, runInAction } from 'mobx';
import { JsonArchive, Serialize, Serializer, serializer, t } from 'satsuma';

@Serialize()
class Item {
  name = 'a';
}

@Serialize()
class Cart {
  count = 1;
  @Serialize([Item]) items = [new Item()];
  @Serialize(t.record(Number)) prices: Record<string, number> = { a: 2 };
  @Serialize(t.map(String, Item)) byName = new Map([['a', new Item()]]);
  @Serialize(t.set(String)) tags = new Set(['new']);
}

const saved = serializer.save(new Cart());

describe('Vue', () => {
  it('saves a reactive instance as the instance itself', () => {
    expect(serializer.save(reactive(new Cart()))).to.equal(saved);
  });

  it('tracks a save, and notices loadInto', () => {
    const cart = reactive(new Cart());
    const text = computed(() => serializer.save(cart));
    expect(text.value).to.equal(saved);
    serializer.loadInto(cart, '{"count":2}');
    expect(text.value).to.equal(saved.replace('"count":1', '"count":2'));
  });
});

describe('MobX', () => {
  it('saves an observable instance as the instance itself', () => {
    expect(serializer.save(makeAutoObservable(new Cart()))).to.equal(saved);
  });

  it('loads a class that makes itself and notices loadInto', () => {
    @Serialize()
    class Counter {
      count = 0;
      @Serialize([Item]) items: Item[] = [];
      constructor() {
        makeAutoObservable(this);
      }
    }
    const counter = serializer.load(Counter, '{"count":1,"items":[{}]}');
    const seen: string[] = [];
    const stop = autorun(() => seen.push(serializer.save(counter)));
    runInAction(() => serializer.loadInto(counter, '{"count":2}'));
    stop();
    expect(seen).to.deep.equal([1, 2].map((count) => `{"count":${count},"items":[{"name":"a"}]}`));
  });
});

const libraries = {
  MobX: {
    live: <T extends object>(container: T) => observable(container) as T,
    isLive: isObservable,
    watch(read: () => string) {
      let latest = '';
      autorun(() => (latest = read()));
      return () => latest;
    },
  },
  Vue: {
    live: <T extends object>(container: T) => reactive(container) as T,
    isLive: isReactive,
    watch(read: () => string) {
      const latest = computed(read);
      return () => latest.value;
    },
  },
};

for (const [name, { live, isLive, watch }] of Object.entries(libraries)) {
  describe(`a field that holds a container of ${name}`, () => {
    @Serialize()
    class Board {
      @Serialize(t.set(String)) tags = live(new Set(['old']));
      @Serialize(t.map(String, Number)) votes = live(new Map([['old', 1]]));
      @Serialize([Number]) sizes = live([9, 9]);
      @Serialize(t.record(Number)) prices = live<Record<string, number>>({ old: 1 });
    }
    @Serialize()
    class Page {
      @Serialize(Board, { flatten: true }) board = new Board();
    }
    const text = '{"tags":["a"],"votes":{"a":2},"sizes":[1],"prices":{"a":3}}';

    function expectLive(board: Board) {
      expect(serializer.save(board)).to.equal(text);
      for (const [member, container] of Object.entries(board))
        expect(isLive(container), member).to.equal(true);
    }

    it('stays observable through load and clone', () => {
      for (const jit of [true, false]) {
        const one = new Serializer(new JsonArchive(), { jit });
        for (const board of one.load([Board], `[${text},${text}]`)) expectLive(board);
        expectLive(one.load(Page, text).board);
        expectLive(one.clone(one.load(Board, text)));
      }
    });

    it('tells its observers of loadInto', () => {
      const board = new Board();
      const { tags } = board;
      const latest = watch(() => [...tags].join());
      expect(latest()).to.equal('old');
      runInAction(() => serializer.loadInto(board, text));
      expectLive(board);
      expect(latest()).to.equal('a');
    });

    it('is refused with the fix when references are on', () => {
      const sharing = new Serializer(new JsonArchive(), { references: true });
      expect(() => sharing.load(Board, text)).to.throw('Make the member itself observable');
    });
  });
}
