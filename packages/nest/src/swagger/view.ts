import { type Class, type Serializer, t, type Type } from '@satsuma/core';
import { type JsonSchema, jsonSchema } from '@satsuma/schema';
import { classesIn } from '../classes';
import { schemaNameOf } from './models';
import { addNotes } from './notes';
import { copyOf, freeName, linksIn, SCHEMAS } from './openapi';

/** What all the views of one document are made from. */
export interface Sources {
  readonly serializer: Serializer<unknown, never>;
  /** The classes that Swagger found and that Satsuma can save. */
  readonly classes: readonly Class[];
  /** The types that `@Returns` and `LoadPipe` name. */
  readonly types: readonly Type[];
  /** The named schemas as Swagger made them. */
  readonly swaggers: ReadonlyMap<string, JsonSchema>;
}

const DEFINITIONS = '#/definitions/';

/** An application's named schemas for one direction and one list of groups. */
export class View {
  /** By their plain names. Those of classes that Satsuma does not know are Swagger's. */
  readonly schemas: Map<string, JsonSchema>;
  /** What a name gains where another view has a different schema of that name. */
  readonly suffix: string;
  private readonly roots: Map<Type, JsonSchema>;

  constructor(
    readonly sources: Sources,
    readonly direction: 'load' | 'save',
    readonly groups: readonly string[],
  ) {
    const { serializer, swaggers } = sources;
    this.suffix = [direction === 'load' ? 'Input' : '', ...groups].join('_').replace(/\W+/g, '_');
    this.schemas = new Map(swaggers);

    const named = [...sources.classes, ...sources.types];
    // A generic class has no schema of its own, only one for each list of arguments.
    const records = [...classesIn(serializer, holderOf(named), { groups })].filter(
      ([, { typeArguments }]) => typeArguments.length === 0,
    );
    const nested = records.map(([Class]) => Class);
    const types = [...new Set([...named, ...nested])];
    const all = jsonSchema(serializer, holderOf(types), {
      target: 'openapi-3.0',
      direction,
      groups,
    });
    this.roots = new Map(types.map((type, index) => [type, all.properties![index]]));

    const definitions = new Map(Object.entries(all.definitions ?? {}));
    const names = this.nameDefinitions(definitions, new Set([...sources.classes, ...nested]));
    for (const { name, pointAt } of linksIn(all, DEFINITIONS)) pointAt(SCHEMAS + names.get(name));
    for (const [Class, record] of records) {
      const name = this.roots.get(Class)!.$ref?.slice(SCHEMAS.length);
      if (name) addNotes(this.schemas.get(name)!, Class, record, swaggers, name);
    }
  }

  /** The schema of one of the sources' classes or types. */
  schemaOf(type: Type): JsonSchema {
    return copyOf(this.roots.get(type)!);
  }

  /** Adds each definition to `schemas`: a class's under the name that Swagger refers to it by. */
  private nameDefinitions(
    definitions: Map<string, JsonSchema>,
    classes: Set<Class>,
  ): Map<string, string> {
    const names = new Map<string, string>();
    const claimed = new Set<string>();
    const add = (key: string, name: string): void => {
      const schema = definitions.get(key)!;
      delete schema.title;
      // A response may gain keys, and Swagger's `allOf` recipes add to a schema.
      if (this.direction === 'save' && schema.additionalProperties === false)
        delete schema.additionalProperties;
      names.set(key, name);
      this.schemas.set(name, schema);
    };
    for (const Class of classes) {
      const root = this.roots.get(Class)!;
      const wanted = schemaNameOf(Class);
      const isDocumented = this.sources.classes.includes(Class) && !claimed.has(wanted);
      const name = isDocumented ? wanted : freeName(wanted, this.schemas);
      claimed.add(name);
      if (root.$ref) add(root.$ref.slice(DEFINITIONS.length), name);
      else this.schemas.set(name, root);
    }
    for (const key of definitions.keys()) {
      if (!names.has(key))
        add(key, freeName(key.replace(new RegExp(`${this.suffix}$`), ''), this.schemas));
    }
    return names;
  }
}

/** One type that holds all of these, so that their schemas share one set of definitions. */
function holderOf(types: readonly Type[]): Type {
  return t.object(Object.fromEntries(types.entries()));
}
