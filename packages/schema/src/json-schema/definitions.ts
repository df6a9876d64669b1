import type { ClassDescription, TypeDescription } from '@satsuma/core';
import type { JsonSchema } from './keywords';

interface Definition {
  readonly name: string;
  schema?: JsonSchema;
  uses: number;
}

const POINTER = '#/$defs/';

/** The `$defs` of one schema. They are told apart by what they describe, never by name. */
export class Definitions {
  private readonly bySubject = new Map<object, Definition>();
  private readonly names = new Set<string>();

  /** @param suffix Ends each name. */
  constructor(private readonly suffix: string) {}

  /** A reference to the definition of `subject`, which is built the first time. */
  refer(subject: object, label: string, build: () => JsonSchema): JsonSchema {
    let definition = this.bySubject.get(subject);
    if (!definition) {
      this.bySubject.set(subject, (definition = { name: this.freeName(label), uses: 0 }));
      definition.schema = build();
    }
    definition.uses++;
    return { $ref: POINTER + definition.name };
  }

  /** The root with its `$defs`. A root that nothing else refers to is written in place. */
  attachTo(root: JsonSchema): JsonSchema {
    const all = [...this.bySubject.values()];
    const own = all.find(({ name, uses }) => uses === 1 && root.$ref === POINTER + name);
    const inPlace = Object.keys(root).length === 1 ? own : undefined;
    const entries = all.filter((one) => one !== inPlace).map(({ name, schema }) => [name, schema]);
    return {
      ...(inPlace?.schema ?? root),
      ...(entries.length > 0 && { $defs: Object.fromEntries(entries) }),
    };
  }

  /** Letters, digits and `_`, which need no escaping in a pointer or a URI. */
  private freeName(label: string): string {
    const stem = (label + this.suffix).replace(/\W+/g, '_').replace(/^_+|_+$/g, '') || 'Type';
    let name = stem;
    for (let count = 2; this.names.has(name); count++) name = `${stem}_${count}`;
    this.names.add(name);
    return name;
  }
}

/** What to call a type in `$defs`: `Page_User`, `Line_array`. */
export function labelOf(type: TypeDescription | ClassDescription, depth = 3): string {
  const inner = (part: TypeDescription): string[] => (depth > 0 ? [labelOf(part, depth - 1)] : []);
  if ('typeArguments' in type) return [type.name, ...type.typeArguments.flatMap(inner)].join('_');
  if ('name' in type) return type.name;
  if ('title' in type && type.title) return type.title;
  if ('inner' in type) return inner(type.inner).join('');
  return [...('item' in type ? inner(type.item) : []), type.kind].join('_');
}
