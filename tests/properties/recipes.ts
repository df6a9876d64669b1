// Random types that combine the features for ordinary classes and for other people's data. Each
// comes with a way to make its values, and every hidden member of those holds SECRET.
import { annotate, DontSerialize, t } from '@satsuma/all';

export const SECRET = 'hunter2';

/** A whole number below the limit. */
export type Below = (limit: number) => number;

/** A value to save, and what it should load as. */
export type Pair = [saved: any, loaded: any];

export interface Recipe {
  readonly type: any;
  /** How it was put together, for the report of a failure. */
  readonly title: string;
  make(): Pair;
}

interface ClassRecipe extends Recipe {
  /** The members that come back. */
  readonly names: string[];
}

/** The hidden members of an instance, and of those that are flattened into it. */
export const hiddenIn = (instance: object): unknown[] =>
  Object.entries(instance).flatMap(([name, value]) =>
    name.startsWith('flat') ? hiddenIn(value) : name.startsWith('hidden') ? [value] : [],
  );

enum Permission {
  Read = 1,
  Write = 2,
  Run = 4,
}

/** With `shares`, a recipe may give an object that it has given before. */
export function recipesOf(below: Below, shares: boolean) {
  let count = 0;
  const oneOf = <T>(...choices: T[]): T => choices[below(choices.length)];
  const fresh = (prefix: string) => `${prefix}${count++}`;
  const several = (item: Recipe) => Array.from({ length: below(3) }, item.make);
  /** Builds both sides of a pair alike. */
  const both = (build: (side: 0 | 1) => unknown): Pair => [build(0), build(1)];

  function recipe(title: string, type: unknown, make: () => Pair): Recipe {
    const made: Pair[] = [];
    const makeOrShare = () =>
      shares && made.length > 0 && below(2) ? oneOf(...made) : made[made.push(make()) - 1];
    return { title, type, make: makeOrShare };
  }

  const leaf = (title: string, type: unknown, ...values: unknown[]): Recipe => ({
    title,
    type,
    make: () => Array(2).fill(oneOf(...values)) as Pair,
  });

  const leaves = [
    leaf('string', t.string({ min: 1, max: 2 }), 'a', '😀😀', '1'),
    leaf('day', t.string({ format: 'date' }), '2024-02-29'),
    leaf('number', t.number({ above: -1, max: 9 }), 0, 0.5, 9),
    leaf('flags', t.enum(Permission, { flags: true }), 0, 1, 6, 7),
    leaf('bits', t.enum(Permission, { flags: true, by: 'value' }), 0, 5),
    leaf('fallback', t.fallback(t.literal('on', 'off'), 'other'), 'on', 'other'),
    leaf('nullable', t.nullable(Boolean), true, null),
    recipe('date', t.date({ format: 'epoch-s' }), () => both(() => new Date(1e12))),
  ];

  function list(item: Recipe): Recipe {
    return recipe(`[${item.title}]`, t.array(item.type, { max: 2 }), () => {
      const items = several(item);
      return both((side) => items.map((pair) => pair[side]));
    });
  }

  function map(item: Recipe): Recipe {
    return recipe(`map(${item.title})`, t.map(Number, item.type), () => {
      const items = several(item);
      return both((side) => new Map(items.map((pair, index) => [index, pair[side]])));
    });
  }

  function twice(item: Recipe): Recipe {
    return recipe(`twice(${item.title})`, t.tuple(item.type, item.type), () => {
      const items = [item.make(), item.make()];
      return both((side) => items.map((pair) => pair[side]));
    });
  }

  /** Values of a custom serializer, beside the data that they may stand on. */
  function handled(data: Recipe): Recipe {
    class Box {
      static serializer = {
        as: data.type,
        save: (box: Box) => box.data,
        load: (data: unknown) => new Box(data),
      };
      constructor(readonly data: unknown) {}
    }
    const box = recipe('', Box, () => data.make().map((one) => new Box(one)) as Pair);
    const parts = Array.from({ length: 3 }, () => oneOf(box, box, data));
    const title = `boxes(${parts.map((part) => (part === box ? 'box' : 'data'))}: ${data.title})`;
    return recipe(title, t.tuple(...parts.map(({ type }) => type)), () => {
      const items = parts.map(({ make }) => make());
      return both((side) => items.map((pair) => pair[side]));
    });
  }

  @DontSerialize
  class Vault {
    key = '';
  }

  /** Members that do not come back: how each is declared, and its value when saved and when loaded. */
  const hidden: Record<string, [declaration: object | undefined, saved: () => unknown]> = {
    group: [{ type: t.optional(String), groups: ['admin'] }, () => SECRET],
    loadOnly: [{ type: t.optional(String), loadOnly: true }, () => SECRET],
    saveOnly: [{ type: t.optional(Number), saveOnly: true }, () => 7],
    vault: [{ type: Vault }, () => Object.assign(new Vault(), { key: SECRET })],
    unmarked: [undefined, () => SECRET],
  };

  function classOf(
    depth: number,
    Base: any = class {},
    options: object = {},
    isFlat = false,
  ): ClassRecipe {
    const build = oneOf('new', 'new', 'args', 'create');
    const prefix = fresh('in');
    const fields = Array.from({ length: 1 + below(3) }, (_, index) => {
      // The first has a required key of its own, by which a union can tell the class.
      const layout = index === 0 ? 'key' : oneOf('key', 'path', 'optional', 'flatten');
      const isFlattened = layout === 'flatten' && depth > 0;
      const name = fresh(isFlattened ? 'flat' : 'member');
      const { type, title, make } = isFlattened
        ? classOf(depth - 1, undefined, {}, true)
        : anything(depth - 1);
      const declaration = {
        type: layout === 'optional' ? t.optional(type) : type,
        ...(isFlattened && { flatten: true }),
        ...(layout === 'path' && { key: [prefix, name] }),
      };
      const makeOrNot = (): Pair =>
        layout === 'optional' && below(2) ? [undefined, undefined] : make();
      return { name, declaration, title: `${layout} ${title}`, make: makeOrNot };
    });
    const [secret, how] = [fresh('hidden'), oneOf(...Object.keys(hidden))];
    const [declaration, secretValue] = hidden[how];
    const rest = !isFlat && below(4) === 0 && fresh('rest');
    const first = fields[0].name;
    const Class: any = class extends Base {
      constructor(argument?: unknown) {
        super();
        if (build === 'args') this[first] = argument;
      }
    };
    Object.defineProperty(Class, 'name', { value: fresh('Class') });
    annotate(Class, {
      fields: 'marked',
      ...(build === 'args' && { args: { [first]: fields[0].declaration.type } }),
      ...(build === 'create' && {
        create: (members: object) => Object.assign(new Class(), members),
      }),
      ...(!isFlat && below(4) === 0 && { version: 2 }),
      ...(below(4) === 0 && { nulls: 'absent' }),
      members: {
        ...Object.fromEntries(fields.map(({ name, declaration }) => [name, declaration])),
        ...(declaration && { [secret]: declaration }),
        ...(rest && { [rest]: { type: t.record(Number), rest: true } }),
      },
      ...options,
    });
    const Undecorated = class extends Class {};
    const make = (): Pair => {
      const pair: Pair = [new (oneOf(Class, Class, Undecorated))(), new Class()];
      const set = (name: string, values: Pair) =>
        pair.forEach((one, side) => (one[name] = values[side]));
      for (const { name, make } of fields) set(name, make());
      if (rest)
        set(
          rest,
          both(() => ({ extra: 1 })),
        );
      pair[0][secret] = secretValue();
      return pair;
    };
    const title = `${build}{${fields.map(({ title }) => title).join(', ')}, ${how}${rest ? ', rest' : ''}}`;
    return {
      // A flattened member has no place of its own, so it cannot be shared.
      ...(isFlat ? { title, type: Class, make } : recipe(title, Class, make)),
      names: [...fields.map(({ name }) => name), ...(rest ? [rest] : [])],
    };
  }

  function hierarchy(depth: number): Recipe {
    const wrap = oneOf<true | string | undefined>(undefined, true, 'data');
    const Base: any = annotate(class Base {}, {
      fields: 'marked',
      abstract: true,
      discriminator: 'type',
      wrap,
    });
    const tags = [oneOf<unknown>('a', ['a', 'old']), oneOf<unknown>('b', 1, true)];
    const subtypes: Recipe[] = tags.map((tag) => classOf(depth, Base, { tag }));
    const Other: any = annotate(class Other extends Base {}, {
      catchAll: true,
      members: { type: String, others: { rest: true } },
    });
    const other = () => Object.assign(new Other(), { type: 'new', others: { note: 'x' } });
    subtypes.push(recipe('catchAll', Other, () => both(other)));
    return {
      title: `subtypes(${wrap}, ${JSON.stringify(tags)}: ${subtypes.map(({ title }) => title).join(' | ')})`,
      type: Base,
      make: () => oneOf(...subtypes).make(),
    };
  }

  function union(depth: number): Recipe {
    const classes = [classOf(depth, undefined, {}, true), classOf(depth, undefined, {}, true)];
    const title = `union(${classes.map(({ title }) => title).join(' | ')})`;
    return recipe(title, t.union(...classes.map(({ type }) => type)), () =>
      oneOf(...classes).make(),
    );
  }

  function derived(depth: number): Recipe {
    const source = classOf(depth, undefined, {}, true);
    const [first, ...others] = source.names;
    const how = /flatten/.test(source.title)
      ? oneOf('pick', 'omit')
      : oneOf('pick', 'omit', 'partial');
    const kept = { pick: [first], omit: others, partial: source.names }[how]!;
    const type = how === 'partial' ? t.partial(source.type) : (t as any)[how](source.type, first);
    return recipe(`${how}(${source.title})`, type, () => {
      const [saved, loaded] = source.make();
      const entries = kept.map((name) => [name, loaded[name]]);
      return [saved, Object.fromEntries(entries)];
    });
  }

  function forgiving(item: Recipe): Recipe {
    return {
      ...item,
      title: `fallback(${item.title})`,
      type: t.fallback(t.nullable(item.type), null),
    };
  }

  function anything(depth: number): Recipe {
    if (depth < 0 || below(5) === 0) return oneOf(...leaves);
    if (below(2))
      return oneOf<(depth: number) => Recipe>(classOf, hierarchy, union, derived)(depth);
    return oneOf(list, map, twice, handled, forgiving)(anything(depth - below(2)));
  }

  return { anything: (depth: number) => twice(anything(depth)), classOf };
}
