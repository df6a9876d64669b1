// Generic, recursive and polymorphic classes.
import { Serialize, serializer, t } from 'satsuma';
import { typeOf } from './same';

@Serialize()
class User {
  name = '';
}

@Serialize()
class Page<T> {
  @Serialize(t.param(0)) first!: T;
  @Serialize(t.optional(t.param(0))) last?: T;
  @Serialize(t.nullable(t.param(0))) current: T | null = null;
  @Serialize([t.param(0)]) items: T[] = [];
  @Serialize([t.param(0)], { omitIf: (items) => items.length === 0 }) more: T[] = [];
  @Serialize(t.set(t.param(0))) seen = new Set<T>();
  @Serialize(t.map(String, t.param(0))) byName = new Map<string, T>();
  @Serialize(t.record([t.param(0)])) groups: Record<string, T[]> = {};
  @Serialize(t.tuple(Number, t.param(0))) ranked!: [number, T];
  @Serialize(t.any) raw!: T;
  @Serialize([t.any]) rawItems: T[] = [];
  @Serialize(t.optional(t.generic(() => Page, t.param(0)))) next?: Page<T>;
  @Serialize(Number) total = 0;
  // @ts-expect-error A generic class is checked too.
  @Serialize(String) size = 0;
}

@Serialize()
export class Feed<Key extends string, Item extends { name: string }> {
  @Serialize(t.map(t.param(0), t.param(1))) items = new Map<Key, Item>();
  @Serialize([t.param(1)], { filter: (item) => item.name !== '' }) named: Item[] = [];
  @Serialize([t.generic(Page, t.param(1))]) pages: Page<Item>[] = [];
  @Serialize(t.generic(Page<User>, User)) users = new Page<User>();
  @Serialize(t.generic(Page, User)) admins = new Page<User>();
  // @ts-expect-error A page of users is not a page of dates.
  @Serialize(t.generic(Page<User>, User)) dates = new Page<Date>();
}

typeOf(serializer.load(t.generic(Page<User>, User), '').items).is<User[]>(true);

@Serialize()
class Shelf {
  @Serialize([() => Book]) books: Book[] = [];
  @Serialize(t.optional(() => Shelf)) parent?: Shelf;
  @Serialize(t.map(String, () => Shelf)) children = new Map<string, Shelf>();
  @Serialize(() => t.nullable(Book)) featured: Book | null = null;
}

@Serialize()
class Book {
  @Serialize(() => Shelf) shelf!: Shelf;
  @Serialize(() => [Book]) sequels: Book[] = [];
}

typeOf(serializer.load(Shelf, '').books[0].shelf).is<Shelf>(true);

@Serialize({ discriminator: 'kind', subtypes: () => [Circle, Group] })
abstract class Shape {
  abstract readonly kind: string;
}

@Serialize({ tag: 'circle' })
class Circle extends Shape {
  @Serialize(t.literal('circle')) readonly kind = 'circle';
}

@Serialize({ tag: 'group' })
class Group extends Shape {
  readonly kind = 'group';
  @Serialize([Shape]) shapes: Shape[] = [];
  @Serialize([t.union(Circle, () => Group)]) known: (Circle | Group)[] = [];
}
