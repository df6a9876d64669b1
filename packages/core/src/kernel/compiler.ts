import { InternTable } from '../base/intern';
import { cached } from '../base/objects';
import { annotationError, nameOf } from '../base/wording';
import type { ArchiveSettings } from '../archive/archive';
import type { RecordShape } from '../archive/shape';
import type { Codec, Load, LoadPart } from '../contract/codec';
import type { Compiler, Identity, Purpose, Scope } from '../contract/compiler';
import type { Feature, FeatureName, Seams } from '../contract/feature';
import type { Handler, Handlers } from '../contract/handler';
import type { Guesses, SerializerOptions } from '../contract/options';
import type { RecordPlan, Slot } from '../contract/plan';
import type { Class, Type } from '../contract/type';
import { kindOf, nodeOf } from '../annotations/kinds';
import { follow, isSubclass, isThunk, notAType } from '../annotations/types';
import { modeOf } from '../model/lineage';
import { classPlan, placeCodec } from './class-plan';
import { mayHaveHandler } from './handlers';
import { NO_IDENTITY } from './identity';
import { Linker } from './linker';
import { featureOfClass, needFeature } from './needs';
import { standInCodec } from './stand-in';

/** All that a set of codecs is built for. */
export type CompilerSetup = Pick<
  Compiler,
  'archive' | 'options' | 'settings' | 'context' | 'purpose' | 'features' | 'seams' | 'guesses'
>;

/** The scope of a type that is not inside a generic class. */
export const NO_ARGUMENTS: Scope = { args: [], types: [] };

/** A generic class that nests its own parameter deeper each time has no end. */
const MOST_GENERICS_AT_ONCE = 500;

/** Types may be made at run time, so the number of shapes that are kept is bounded. */
const MOST_SHAPES = 10_000;

/** Keys under which one class has several things kept. */
const [PLAN, BUILT_IN] = [{}, {}];

/** Builds and keeps codecs. What a user does not turn on is not built in. */
export class CodecCompiler extends Linker implements Compiler {
  declare readonly archive: Compiler['archive'];
  declare readonly options: SerializerOptions;
  declare readonly settings: ArchiveSettings;
  declare readonly context: Compiler['context'];
  declare readonly purpose: Purpose;
  declare readonly features: readonly Feature[];
  declare readonly seams: Seams;
  declare readonly guesses: Guesses;
  readonly identity: Identity;
  isStale = false;
  private readonly roots = new WeakMap<object, Codec>();
  private readonly made = new InternTable<object>();
  private readonly handlers = new WeakMap<Class, Handler | null>();
  private readonly shapes = new Map<string, RecordShape>();

  constructor(
    setup: CompilerSetup,
    private readonly overrides: Handlers,
  ) {
    super();
    Object.assign(this, setup);
    this.identity = setup.seams.identity?.(this) ?? NO_IDENTITY;
  }

  root(type: Type): Codec {
    const known = this.roots.get(type);
    if (known) return known;
    const codec = this.linked(() => this.codecFor(type, NO_ARGUMENTS));
    // `[Order]` is a new array at each call.
    if (!Array.isArray(type)) this.roots.set(type, codec);
    return codec;
  }

  codecFor(type: Type, scope: Scope): Codec {
    if (isThunk(type))
      return this.recursive([type, ...scope.args], () => this.codecFor(follow(type), scope));
    if (typeof type === 'function') return this.classCodec(type, NO_ARGUMENTS);
    const [node, kind] = [nodeOf(type), kindOf(type)];
    if (!node) throw notAType(type);
    if (!kind) throw annotationError('This type comes from a newer copy of the library.');
    const of = node.of.map((inner) => this.codecFor(inner, scope));
    const build = (): Codec => kind.build(node, of, this, scope);
    if (kind.dependsOn === 'scope') return build();
    return this.once([kind.dependsOn === 'parts' ? kind : node, ...of], build);
  }

  classCodec(Class: Class, scope: Scope): Codec {
    const handler = this.handlerFor(Class);
    if (!handler) return this.withoutHandler(Class, scope);
    return this.seams.handlerCodec!(this, handler, { ...scope, Class }, Class);
  }

  withoutHandler(Class: Class, scope: Scope): Codec {
    return (
      this.builtIn(Class) ??
      this.once([Class, ...scope.args], () => placeCodec(this.planOf(Class, scope)))
    );
  }

  builtIn(Class: Class): Codec | undefined {
    const [codec] = this.once([BUILT_IN, Class], (): Codec[] => {
      for (const kind of this.features.flatMap(({ classes }) => classes ?? [])) {
        const found = kind(Class, this);
        if (found) return [found];
      }
      const feature = !modeOf(Class) && featureOfClass(Class);
      if (feature) this.need(feature, nameOf(Class));
      return [];
    });
    return codec;
  }

  planOf(Class: Class, scope: Scope): RecordPlan {
    return this.once([PLAN, Class, ...scope.args], () => {
      if (scope.args.length > 0 && this.generics++ > MOST_GENERICS_AT_ONCE)
        throw annotationError('Its type arguments grow without end.');
      return classPlan(this, Class, scope);
    });
  }

  handlerFor(Class: Class): Handler | null {
    return cached(this.handlers, Class, () => {
      const { findHandler } = this.seams;
      if (!findHandler && mayHaveHandler(Class))
        this.need('handlers', `The custom serializer of ${nameOf(Class)}`);
      return findHandler?.(this.overrides, Class) ?? null;
    });
  }

  canSave(Class: Class): boolean {
    // An error may hold secrets, so one is saved only where its type is declared.
    return !!(
      this.handlerFor(Class) ??
      modeOf(Class) ??
      (!isSubclass(Class, Error) && this.builtIn(Class))
    );
  }

  part(load: Load): LoadPart {
    return this.purpose === 'tryLoad' ? this.seams.collect!(load) : load;
  }

  shapeOf(slots: readonly Pick<Slot, 'key' | 'aliases'>[], plan?: RecordPlan): RecordShape {
    const { archive } = this;
    const { escapeKey } = this.identity;
    const aliases = slots.flatMap((slot, index) =>
      slot.aliases.map((alias) => [escapeKey(alias), index] as const),
    );
    const keys = slots.map(({ key }) => escapeKey(key));
    if (plan && archive.createDescribedShape) {
      this.need('descriptions', 'This archive');
      return this.seams.describedShape!(plan, keys, new Map(aliases));
    }
    // One class may have several codecs, and a format that defines shapes should do so once.
    if (this.shapes.size > MOST_SHAPES) this.shapes.clear();
    return cached(this.shapes, JSON.stringify([keys, aliases]), () =>
      archive.createShape(keys, new Map(aliases)),
    );
  }

  once<T extends object>(keys: readonly object[], make: () => T): T {
    return (this.made.at(keys).value ??= make()) as T;
  }

  recursive(keys: readonly object[], build: () => Codec): Codec {
    const entry = this.made.at(keys) as InternTable<Codec>;
    if (entry.value) return entry.value;
    const standIn = (entry.value = standInCodec());
    try {
      const codec = build();
      if (codec.forms().some(({ unfinished }) => unfinished === standIn))
        throw annotationError('The type is defined as itself.');
      return (standIn.target = codec);
    } finally {
      entry.value = standIn.target;
    }
  }

  need(feature: FeatureName, what: string): void {
    needFeature(this.features, feature, what);
  }
}
