import { computed, reactive } from '@vue/reactivity';
import { expect } from 'chai';
import { autorun, makeAutoObservable, runInAction } from 'mobx';
import { Serialize, serializer, t } from 'satsuma';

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
