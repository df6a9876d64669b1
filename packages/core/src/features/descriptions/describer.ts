import { attempt, once } from '../../base/objects';
import type {
  ClassDescription,
  FieldDescription,
  RecordDescription,
  TypeDescription,
} from '../../archive/descriptions';
import { SingleValueWriter } from '../../archive/tree/single-value';
import type { Codec, Describer } from '../../contract/codec';
import type { Field, RecordPlan } from '../../contract/plan';
import type { Class } from '../../contract/type';
import { isConstant } from '../../model/constant-defaults';
import { knowsNoMember, versionOf } from '../../kernel/special-keys';
import { resolved } from '../../kernel/stand-in';
import { Saving } from '../../kernel/state';
import { isRequired, leafFields } from '../../kinds/shared/leaf-fields';

/** Turns codecs and plans into descriptions, each of them once. */
export class TypeDescriber implements Describer {
  private readonly types = new WeakMap<object, TypeDescription>();
  private readonly classes = new WeakMap<object, ClassDescription>();

  type(given: Codec): TypeDescription {
    const codec = resolved(given);
    const type = tied(this.types, codec.plan ?? codec, () => codec.describe(this), ['byName']);
    if (codec.plan?.origin?.model) describedClasses.set(type, codec.plan.origin.model.Class);
    return type;
  }

  record(plan: RecordPlan): TypeDescription {
    return plan.model
      ? this.place(plan)
      : {
          kind: 'object',
          title: plan.name || undefined,
          version: plan.origin?.model && versionOf(plan.origin),
          discriminator: plan.origin?.subtypes?.key,
          ...this.keysOf(plan),
          hasRest: hasOpenRest(plan) || undefined,
        };
  }

  /** The record of exactly this plan, and not a place that may hold its subtypes. */
  exactly(plan: RecordPlan): RecordDescription {
    return plan.model
      ? this.classOf(plan)
      : (tied(this.types, plan, () => this.record(plan)) as RecordDescription);
  }

  private place(plan: RecordPlan): TypeDescription {
    const { model, scope, subtypes } = plan;
    const { member, tags = [], wrap } = subtypes ?? {};
    const needsTag =
      wrap ||
      (tags.length > 0
        ? member && member.initial() === undefined
        : model!.options.catchAll || (member && !member.optional));
    const catchAll = subtypes?.catchAll();
    return {
      kind: 'class',
      name: plan.name,
      typeArguments: scope.args.map((arg) => this.type(arg)),
      discriminator: subtypes?.key,
      tagged: subtypes?.all().map((subtype) => this.classOf(subtype)) ?? [],
      untagged: model!.options.abstract || needsTag ? undefined : this.classOf(plan),
      wrap,
      catchAll: catchAll && this.classOf(catchAll),
    };
  }

  private classOf(plan: RecordPlan): ClassDescription {
    const description = tied(
      this.classes,
      plan,
      () => {
        const { model, previous, scope } = plan;
        const { description, deprecated, meta } = model!.options;
        // An old version may have no tag of its own, and its data then carries that of a later one.
        let tagging = plan;
        while (tagging.successor && !tagging.subtypes?.tags.length) tagging = tagging.successor;
        const tags = tagging.subtypes?.tags ?? [];
        return {
          name: plan.name,
          typeArguments: scope.args.map((arg) => this.type(arg)),
          discriminator: tagging.subtypes?.key,
          tag: tags.length > 0 ? String(tags[0]) : undefined,
          tags:
            tags.length > 1 || tags.some((tag) => typeof tag !== 'string') ? [...tags] : undefined,
          version: versionOf(plan),
          ...this.keysOf(plan),
          ...(knowsNoMember(plan) && { unknownKeys: 'error' as const }),
          hasRest: hasOpenRest(plan),
          description,
          deprecated,
          meta,
          previous: previous && this.classOf(previous),
        };
      },
      ['skippedKeys'],
    );
    describedClasses.set(description, plan.model!.Class);
    return description;
  }

  private keysOf(
    plan: RecordPlan,
  ): Pick<ClassDescription, 'fields' | 'unknownKeys' | 'skippedKeys' | 'rest' | 'nulls'> {
    const all = leafFields(plan);
    const skippedKeys = all
      .filter(({ save, isLoaded }) => !save && !isLoaded)
      .flatMap(({ key, path, aliases }) => (path ? path[0] : [key, ...aliases]))
      .filter(
        (key) => !all.some(({ path, save, isLoaded }) => path?.[0] === key && (save || isLoaded)),
      );
    return {
      fields: all
        .filter(({ isHeader, save, isLoaded }) => !isHeader && (save || isLoaded))
        .map((field) => this.field(plan, field)),
      unknownKeys: plan.unknownKeys,
      skippedKeys: skippedKeys.length > 0 ? skippedKeys : undefined,
      rest: plan.restValues && this.type(plan.restValues),
      nulls: plan.nulls,
    };
  }

  private field(plan: RecordPlan, field: Field): FieldDescription {
    const { key, path, name, aliases, codec, isLoaded, save, mayBeUndefined } = field;
    const { description, deprecated, meta } = field.declaration;
    const described = {
      key,
      path: path && [...path],
      name,
      aliases: [...aliases],
      type: this.type(codec),
      required: isRequired(field),
      readOnly: !isLoaded,
      writeOnly: !save || undefined,
      optional: mayBeUndefined,
      mayBeAbsent: mayBeUndefined || !!field.mayBeAbsent,
      description,
      deprecated,
      meta,
    };
    Object.defineProperty(described, 'default', { get: once(() => defaultOf(plan, field)) });
    if (field.flattenedFrom) flattenedClasses.set(described, field.flattenedFrom);
    return finish(described, ['name', 'optional', 'mayBeAbsent']);
  }
}

/** The class behind a class's or a derived type's description. It is no property, since an archive must not see it. */
export const describedClasses = new WeakMap<ClassDescription | TypeDescription, Class>();

/** The class of the flattened member that a field belongs to. */
export const flattenedClasses = new WeakMap<FieldDescription, Class>();

function hasOpenRest({ fields }: RecordPlan): boolean {
  return fields.some(({ declaration, save, isLoaded }) => declaration.rest && (save || isLoaded));
}

/** A member that is never saved may start as a secret, so it shows no default. */
function defaultOf(
  plan: RecordPlan,
  { initial, name, codec, save, isLoaded, declaration }: Field,
): unknown {
  if (!save || !isLoaded || declaration.required || initial() === undefined) return undefined;
  const ownerOf = (one: RecordPlan): RecordPlan | undefined =>
    one.fields.some((field) => field.initial === initial)
      ? one
      : one.fields
          .map(({ codec, declaration }) => declaration.flatten && ownerOf(codec.plan!))
          .find(Boolean) || undefined;
  const owner = ownerOf(plan.origin ?? plan);
  const get = owner?.fields.find((field) => field.name === name)?.get;
  return attempt(() => {
    if (!isConstant(owner!.model!.Class, initial(), get!)) return undefined;
    const writer = new SingleValueWriter();
    codec.save(writer, initial(), new Saving(plan.compiler.settings.maxDepth, []));
    return writer.finish();
  });
}

/** Hands the object out before it is filled, so that what it contains can point back at it. */
function tied<T extends object>(
  known: WeakMap<object, T>,
  source: object,
  content: () => T,
  hidden: readonly string[] = [],
): T {
  if (known.has(source)) return known.get(source)!;
  const description = {} as T;
  known.set(source, description);
  return finish(Object.assign(description, content()), hidden);
}

/** Drops the absent properties, and freezes the rest, since descriptions are shared. */
function finish<T extends object>(description: T, hidden: readonly string[]): T {
  for (const [name, value] of Object.entries(description)) {
    if (value === undefined) Reflect.deleteProperty(description, name);
    else if (hidden.includes(name)) Object.defineProperty(description, name, { enumerable: false });
    if (Array.isArray(value)) Object.freeze(value);
  }
  return Object.freeze(description);
}
