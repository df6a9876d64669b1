// Generates TypeScript models from a seed. Each type knows a value of its own, the JSON data that
// stands for that value, and data that is wrong at one place, without asking Satsuma.

/** `classes` are the compiled ones, by name. Below `depth` 0, whatever can be empty is. */
interface Scene {
  classes: Record<string, any>;
  depth: number;
}

export interface Generated {
  text: string;
  sample(scene: Scene): { value: any; data: any };
  wrong(scene: Scene): unknown;
}

interface Property {
  name: string;
  isOptional: boolean;
  type: Generated;
}

const deeper = (scene: Scene) => ({ ...scene, depth: scene.depth - 1 });

export class Generator {
  /** The classes to try, by name. */
  readonly models = new Map<string, Generated>();
  private readonly declarations: { name: string; file: number; text: string }[] = [];
  private readonly named: Generated[] = [];
  private readonly propertiesOf = new Map<string, Property[]>();
  private names = 0;
  private file = 0;

  constructor(
    private seed: number,
    private readonly count: number,
    private readonly fileCount: number,
  ) {
    this.declare('Page', '@Serialize()\nexport class Page<T> {\n  items: T[] = [];\n}');
    for (let index = 0; index < count; index++) {
      this.file = Math.floor((index * this.fileCount) / count);
      this.addClass(`Model${index}`);
    }
  }

  /** A file imports what it names from the others as types, so the classes import each other. */
  files() {
    const files: Record<string, string> = {};
    for (let file = 0; file < this.fileCount; file++) {
      const own = this.declarations.filter((each) => each.file === file);
      const body = own.map(({ text }) => `\n${text}\n`).join('');
      const words = new Set(body.split(/\W+/));
      const imports = this.declarations
        .filter((each) => each.file !== file && words.has(each.name))
        .map((each) => `import type { ${each.name} } from './m${each.file}';\n`);
      files[`m${file}.ts`] = `import { Serialize } from 'satsuma';\n${imports.join('')}${body}`;
    }
    return files;
  }

  private below(limit: number) {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.seed / 2 ** 32) * limit);
  }

  private pick<T>(list: readonly T[]) {
    return list[this.below(list.length)];
  }

  private declare(name: string, text: string) {
    this.declarations.push({ name, file: this.file, text });
  }

  private addClass(name: string) {
    const own = this.properties(3);
    const bases = this.declarations.filter(
      (each) => each.file === this.file && this.models.has(each.name),
    );
    const base = this.below(3) === 0 ? this.pick(bases)?.name : undefined;
    const hasParameters = !base && this.below(4) === 0;
    const mark = (each: Property) => (each.isOptional ? '?' : hasParameters ? '' : '!');
    const lines = own
      .toSorted((a, b) => +a.isOptional - +b.isOptional)
      .map((each) => `${each.name}${mark(each)}: ${each.type.text}`);
    const body = hasParameters
      ? `  constructor(${lines.map((line) => `public ${line}`).join(', ')}) {}`
      : lines.map((line) => `  ${line};`).join('\n');
    const decorator = base && this.below(2) === 0 ? '' : '@Serialize()\n';
    this.declare(
      name,
      `${decorator}export class ${name}${base ? ` extends ${base}` : ''} {\n${body}\n}`,
    );
    const all = [...(this.propertiesOf.get(base!) ?? []), ...own];
    this.propertiesOf.set(name, all);
    const model = this.record(name, all, ({ classes }) => new classes[name]());
    this.models.set(name, model);
    this.named.push(model);
  }

  private properties(depth: number): Property[] {
    return Array.from({ length: 1 + this.below(4) }, () => ({
      name: `p${this.names++}`,
      isOptional: this.below(4) === 0,
      type: this.type(depth),
    }));
  }

  private record(
    text: string,
    properties: Property[],
    create: (scene: Scene) => any = () => ({}),
  ): Generated {
    const sample = (scene: Scene) => {
      const [value, data] = [create(scene), {} as any];
      for (const { name, isOptional, type } of properties) {
        if (isOptional && this.below(2) === 0) continue;
        ({ value: value[name], data: data[name] } = type.sample(deeper(scene)));
      }
      return { value, data };
    };
    const wrong = (scene: Scene) => {
      const { name, isOptional, type } = this.pick(properties);
      const isDropped = !isOptional && this.below(4) === 0;
      return { ...sample(scene).data, [name]: isDropped ? undefined : type.wrong(deeper(scene)) };
    };
    return { text, sample, wrong };
  }

  private list(text: string, item: Generated, wrap = (values: any[]): any => values): Generated {
    return {
      text,
      sample: (scene) => {
        const items = scene.depth > 0 && this.below(4) > 0 ? [item.sample(deeper(scene))] : [];
        return {
          value: wrap(items.map(({ value }) => value)),
          data: items.map(({ data }) => data),
        };
      },
      wrong: (scene) => (scene.depth > 0 ? [item.wrong(deeper(scene))] : 'no list'),
    };
  }

  private leaf(): Generated {
    const of = (
      text: string,
      wrong: unknown,
      ...pairs: [value: unknown, data?: unknown][]
    ): Generated => ({
      text,
      sample: () => {
        const [value, data = value] = this.pick(pairs);
        return { value, data };
      },
      wrong: () => wrong,
    });
    const declared = (keyword: string, body: string) => {
      const name = `Named${this.names++}`;
      this.declare(name, `export ${keyword} ${name} ${body}`);
      return name;
    };
    return this.pick<() => Generated>([
      () => of('string', 1, [''], ['é"']),
      () => of('number', '1', [0.5], [-3]),
      () => of('boolean', 0, [true], [false]),
      () => of('bigint', 1.5, [2n ** 70n, String(2n ** 70n)]),
      () => of('Date', 'soon', [new Date(0), '1970-01-01T00:00:00.000Z']),
      () => of('Uint8Array', true, [Uint8Array.of(1, 2), 'AQI=']),
      () => of(`("it's" | 2 | true)`, 'its', ["it's"], [2], [true]),
      () => of('(string | number)', false, ['1'], [1]),
      () => of(declared('enum', "{ A = 'a', B = 'b' }"), 'A', ['a'], ['b']),
      () => of(declared('enum', '{ A, B }'), 2, [0], [1]),
      () => of(declared('type', "= number & { __brand: 'Metres' };"), '1', [7]),
    ])();
  }

  private type(depth: number): Generated {
    if (depth === 0 || this.below(4) === 0) return this.leaf();
    const inner = () => this.type(depth - 1);
    const keyed = (text: string, item: Generated, wrap: (value: any) => any): Generated => ({
      text,
      sample: (scene) => {
        const { value, data } = item.sample(scene);
        return { value: wrap(value), data: { key: data } };
      },
      wrong: (scene) => ({ key: item.wrong(scene) }),
    });
    const body = (properties: Property[]) =>
      `{ ${properties.map(({ name, isOptional, type }) => `${name}${isOptional ? '?' : ''}: ${type.text}`).join('; ')} }`;
    const choices: (() => Generated)[] = [
      (item = inner()) => this.list(`ReadonlyArray<${item.text}>`, item),
      (item = inner()) => this.list(`Set<${item.text}>`, item, (values) => new Set(values)),
      (item = inner()) =>
        keyed(`Map<string, ${item.text}>`, item, (value) => new Map([['key', value]])),
      (item = inner()) => keyed(`Record<string, ${item.text}>`, item, (value) => ({ key: value })),
      (item = inner()) => ({ ...item, text: `{ only: ${item.text} }['only']` }),
      (item = inner()) => ({
        ...item,
        text: `(${item.text} | null)`,
        sample: (scene) => (this.below(3) === 0 ? { value: null, data: null } : item.sample(scene)),
      }),
      (first = inner(), second = inner()) => ({
        text: `[${first.text}, ${second.text}]`,
        sample: (scene) => {
          const [a, b] = [first.sample(scene), second.sample(scene)];
          return { value: [a.value, b.value], data: [a.data, b.data] };
        },
        wrong: (scene) => [first.sample(scene).data, second.wrong(scene)],
      }),
      (item = inner()) => {
        const items = { name: 'items', isOptional: false, type: this.list('', item) };
        const page = this.record(
          `Page<${item.text}>`,
          [items],
          ({ classes }) => new classes.Page(),
        );
        return { ...page, wrong: (scene) => ({ items: items.type.wrong(scene) }) };
      },
      (all = this.properties(depth - 1)) => this.record(body(all), all),
      (all = this.properties(depth - 1)) =>
        this.record(
          `Partial<${body(all)}>`,
          all.map((each) => ({ ...each, isOptional: true })),
        ),
      (left = this.properties(depth - 1), right = this.properties(depth - 1)) =>
        this.record(`(${body(left)} & ${body(right)})`, [...left, ...right]),
      () => {
        const name = `Named${this.names++}`;
        const all = this.properties(depth - 1);
        const self = this.record(name, all);
        all.push({ name: 'children', isOptional: false, type: this.list(`${name}[]`, self) });
        this.declare(name, `export interface ${name} ${body(all)}`);
        this.named.push(self);
        return self;
      },
      () => {
        const variants = ['a', 'b'].map((tag) => {
          const type = {
            text: `'${tag}'`,
            sample: () => ({ value: tag, data: tag }),
            wrong: () => 'c',
          };
          const all = [{ name: 'kind', isOptional: false, type }, ...this.properties(depth - 1)];
          return this.record(body(all), all);
        });
        return {
          text: `(${variants.map(({ text }) => text).join(' | ')})`,
          sample: (scene) => this.pick(variants).sample(scene),
          wrong: (scene) => this.pick(variants).wrong(scene),
        };
      },
      () => this.pick(this.named) ?? this.leaf(),
      () => {
        // Any class at all: an earlier one, this one, or one that is still to come.
        const name = `Model${this.below(this.count)}`;
        const later: Generated = {
          text: name,
          sample: (scene) => this.models.get(name)!.sample(scene),
          wrong: (scene) => this.models.get(name)!.wrong(scene),
        };
        return this.list(`${name}[]`, later);
      },
    ];
    return this.pick(choices)();
  }
}
