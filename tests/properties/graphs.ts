// Random values of a random model.
import fc from 'fast-check';
import { key, leaves, Model, realize, Spec, views } from './models';

const untyped = fc.oneof(
  fc.jsonValue({ maxDepth: 2 }),
  fc.constantFrom(2n ** 70n, 1e21, { $ref: '1' }, { $$id: [] }),
);

/** With `shares`, objects are used again, open ones too, and views lie on one buffer. */
export function graphOf(model: Model, gen: fc.GeneratorValue, shares: boolean) {
  const { classes, type } = realize(model);
  const draw = <T>(arbitrary: fc.Arbitrary<T>): T => gen(builderOf(arbitrary));
  const below = (limit: number) => gen(fc.nat, limit - 1);
  const made = new Map<string, object[]>();
  const bytes = Uint8Array.from({ length: 32 }, (_, index) => index + 1);
  let budget = 40;

  function valueOf(spec: Spec): unknown {
    const isSpent = budget-- <= 0;
    switch (spec.kind) {
      case 'leaf':
        return draw<unknown>(leaves[spec.name][1]);
      case 'nullable':
        return isSpent || below(4) === 0 ? null : valueOf(spec.of[0]);
      case 'optional':
        return isSpent || below(4) === 0 ? undefined : valueOf(spec.of[0]);
      case 'union':
        return valueOf(spec.of[below(isSpent ? 2 : spec.of.length)]);
    }
    const name = JSON.stringify(spec);
    const earlier = made.get(name) ?? [];
    if (shares && earlier.length > 0 && below(2) === 0) return earlier[below(earlier.length)];
    const keep = <T>(value: T): T => (made.set(name, [...earlier, value as object]), value);
    const repeat = (step: () => unknown) => Array.from({ length: isSpent ? 0 : below(4) }, step);
    switch (spec.kind) {
      case 'any':
        return keep(structuredClone(draw(untyped)));
      case 'view': {
        const View = views[spec.name];
        return keep(new View(bytes.buffer, below(4) * View.BYTES_PER_ELEMENT, below(5)));
      }
      case 'class': {
        const { prototype } = classes[spec.index].Class;
        const choices = classes.filter(
          ({ Class }) =>
            Class.prototype === prototype || Class.prototype instanceof prototype.constructor,
        );
        const { Class, members } = choices[below(choices.length)];
        const instance = keep(new Class());
        for (const [member, type] of members) instance[member] = valueOf(type);
        return instance;
      }
    }
    const [first, second] = spec.of;
    const container: any = keep(
      { array: [], tuple: [], set: new Set(), map: new Map(), record: {}, object: {} }[spec.kind],
    );
    const define = (name: string, value: unknown) =>
      Object.defineProperty(container, name, { value, enumerable: true, configurable: true });
    if (spec.kind === 'array') repeat(() => container.push(valueOf(first)));
    if (spec.kind === 'set') repeat(() => container.add(valueOf(first)));
    if (spec.kind === 'map')
      repeat(() => container.set(isString(first) ? draw(key) : valueOf(first), valueOf(second)));
    if (spec.kind === 'record') repeat(() => define(draw(key), valueOf(first)));
    if (spec.kind === 'tuple') container.push(...spec.of.map(valueOf));
    if (spec.kind === 'object')
      Object.assign(container, { $id: valueOf(first), b: valueOf(second) });
    return container;
  }
  return { type, value: valueOf(model.root) };
}

const builders = new Map<unknown, () => fc.Arbitrary<any>>();

/** `fc.gen` keeps an arbitrary for each function that it is given, so each gets one function. */
function builderOf<T>(arbitrary: fc.Arbitrary<T>): () => fc.Arbitrary<T> {
  if (!builders.has(arbitrary)) builders.set(arbitrary, () => arbitrary);
  return builders.get(arbitrary)!;
}

const isString = (spec: Spec) => spec.kind === 'leaf' && spec.name === 'string';

/** The typed arrays of a graph, in an order that depends only on its structure. */
export function viewsIn(root: unknown) {
  const all = new Set<any>([root]);
  for (const value of all) {
    if (!(value instanceof Object) || ArrayBuffer.isView(value)) continue;
    const contents =
      Symbol.iterator in value
        ? [...value]
        : Object.keys(value)
            .sort()
            .map((name) => value[name]);
    for (const item of contents) all.add(item);
  }
  return [...all].filter((value) => ArrayBuffer.isView(value));
}
