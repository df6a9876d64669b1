import * as satsuma from '@satsuma/all';
import { JsonArchive, Serializer, SerializerOptions, t, Type } from '@satsuma/all';
import { expect } from 'chai';
import ts from 'typescript';

type AnySerializer = Serializer<any, any>;

/** A JSON serializer of its own. */
export const json = (options?: SerializerOptions) => new Serializer(new JsonArchive(), options);

/** A new instance with some members set. */
export const make = <T extends object>(Class: new () => T, members: Partial<T> = {}): T =>
  Object.assign(new Class(), members);

/** Plain data as a document in the serializer's archive. */
export const documentOf = (serializer: AnySerializer, data: unknown) =>
  new Serializer(serializer.archive, { maxDepth: 5000 }).save(data, t.any);

/** Loads plain data by way of the serializer's archive. */
export const loadData = (serializer: AnySerializer, type: Type, data: unknown): any =>
  serializer.load(type, documentOf(serializer, data));

/** Saves and loads a value, checks that it is the same, and gives what was loaded. */
export function roundTrip<T>(serializer: AnySerializer, value: T, type: Type): T {
  const loaded = serializer.load(type, serializer.save(value, type));
  expectSame(loaded, value, serializer.options.references);
  return loaded as T;
}

const isValueObject = (value: object) =>
  [Date, RegExp, URL].some((Class) => value instanceof Class);

/**
 * Stricter than deep equality: the same classes, signs of zero and order of entries, and with
 * `identity` the same sharing. A member that is `undefined` counts as absent.
 */
export function expectSame(actual: unknown, expected: unknown, identity = false) {
  const partners = new Map<object, object>();
  const used = new Set<object>();
  const waiting: [any, any, string][] = [[actual, expected, '$']];
  for (const [a, b, path] of waiting) {
    const check = (holds: boolean, what: string) => holds || expect.fail(`${what} at ${path}`);
    if (typeof b !== 'object' || b === null) {
      if (!Object.is(a, b)) expect.fail(`${String(a)} is not ${String(b)} at ${path}`);
      continue;
    }
    check(a !== b, 'Not a copy');
    check(
      a?.constructor === b.constructor || !(b instanceof Object) || Object.hasOwn(b, 'constructor'),
      'Another class',
    );
    if (isValueObject(b)) {
      check(b instanceof Date ? +a === +b : String(a) === String(b), 'Another value');
      continue;
    }
    if (identity) {
      if (partners.has(b)) {
        check(partners.get(b) === a, 'Sharing is lost');
        continue;
      }
      check(!used.has(a), 'Sharing is gained');
      partners.set(b, a);
      used.add(a);
    }
    const [mine, theirs] = [entriesOf(a), entriesOf(b)];
    check(mine.length === theirs.length, 'Another size');
    theirs.forEach(([key, value], index) => {
      check(mine[index][0] === key, `The key ${key} is missing`);
      waiting.push([mine[index][1], value, path.length > 200 ? path : `${path}.${key}`]);
    });
  }
}

function entriesOf(value: any): [unknown, unknown][] {
  if (value instanceof ArrayBuffer) return [...new Uint8Array(value).entries()];
  if (value instanceof Map) return [...[...value].flat().entries()];
  if (Symbol.iterator in value) return [...[...value].entries()];
  const isInstance = value instanceof Object && Object.getPrototypeOf(value) !== Object.prototype;
  const entries = Object.entries(value).filter(([, member]) => member !== undefined);
  return isInstance ? entries.sort(([a], [b]) => (a < b ? -1 : 1)) : entries;
}

/** The two decorator dialects, as compiler options. */
export const dialects = {
  standard: {},
  legacy: { experimentalDecorators: true, emitDecoratorMetadata: true },
};

/** Compiles and runs TypeScript modules that import each other by name, and gives their `require`. */
export function compile(
  sources: Record<string, string>,
  options: ts.CompilerOptions = {},
  library: object = satsuma,
) {
  const modules: Record<string, any> = { satsuma: library };
  return function require(name: string): any {
    if (!modules[name]) {
      const { outputText } = ts.transpileModule(sources[name], {
        compilerOptions: {
          target: ts.ScriptTarget.ES2022,
          module: ts.ModuleKind.CommonJS,
          strict: true,
          ...options,
        },
      });
      new Function('exports', 'require', outputText)((modules[name] = {}), require);
    }
    return modules[name];
  };
}

/** Compiles one module, which has the library's names in scope, and gives its exports. */
export function compileModule(source: string, options?: ts.CompilerOptions, library?: object) {
  const imports = "import { AfterLoad, DontSerialize, Key, Serialize, t } from 'satsuma';";
  return compile({ main: imports + source }, options, library)('main');
}

let copy: typeof satsuma | undefined;

/** The library evaluated a second time, as another installed copy is. */
export function anotherCopy(): typeof satsuma {
  if (copy) return copy;
  const ours = Object.entries(require.cache).filter(([file]) =>
    /packages[\\/]\w+[\\/]src/.test(file),
  );
  for (const [file] of ours) delete require.cache[file];
  try {
    return (copy = require('@satsuma/all'));
  } finally {
    for (const [file, module] of ours) require.cache[file] = module;
  }
}
