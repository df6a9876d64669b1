import { type Handlers, registry } from '../annotations/registry';
import type { Archive, ArchiveSettings } from '../archive/archive';
import type { RecordShape } from '../archive/shape';
import { annotationError, nameOf } from '../base/wording';
import {
  type ClassModel,
  isExcluded,
  modelOf,
  modeOf,
  nearestDecorated,
} from '../model/class-model';
import { cached, isObject } from '../base/objects';
import { acyclic } from '../references/cycles';
import { sharedLoad } from '../references/load-graph';
import { VIEW_KEYS, type ViewLayout, viewRecordCodec, withViews } from '../references/views';
import type { SerializerOptions } from '../serializer-options';
import type { Handler, HandlerContext } from '../types/handler';
import type { TypeNode } from '../types/node';
import { classOf, follow, isThunk, notAType } from '../types/resolve';
import { type Class, nodeOf, type Type } from '../types/type';
import { binaryCodec, isBinaryClass } from './binary';
import { dateCodec, regExpCodec, urlCodec } from './built-ins';
import { byValueCodec } from './by-value';
import { classCodec } from './classes/class-codec';
import { InstanceCodec } from './classes/instance';
import { type Codec, unalias } from './codec';
import { customCodec, findHandler, isHandler } from './custom';
import { buildCodec } from './descriptors';
import { InternTable } from './intern';
import { collecting } from './issues';
import { Linker } from './linker';
import { bigIntCodec, booleanCodec, coercing, numberCodec, stringCodec } from './primitives';
import type { Slot } from './record/slot';

/** The type arguments of the class whose members are being resolved. */
export interface Scope {
  readonly Class?: Class;
  readonly args: readonly Codec[];
}

/** All that a set of codecs is built for. */
export interface CompilerSetup {
  readonly archive: Archive<unknown, never>;
  readonly options: SerializerOptions;
  readonly settings: ArchiveSettings;
  readonly overrides: Handlers;
  readonly context: HandlerContext;
  /** Whether the codecs are for `tryLoad`. */
  readonly collects: boolean;
}

const NO_ARGUMENTS: Scope = { args: [] };

/** Types that say nothing but their kind and contents are built once, however often they are spelled. */
const STRUCTURAL: Partial<Record<TypeNode['kind'], object>> = {
  optional: {},
  nullable: {},
  array: {},
  tuple: {},
  set: {},
  map: {},
  record: {},
  union: {},
  int: {},
  any: {},
};

/** A generic class that nests its own parameter deeper each time has no end. */
const MOST_GENERICS_AT_ONCE = 500;

/** Types may be made at run time, so the number of shapes that are kept is bounded. */
const MOST_SHAPES = 10_000;

const same = (key: string): string => key;

/** Builds and keeps the codecs of one serializer. What a user does not turn on is not built in. */
export class Compiler extends Linker {
  readonly options: SerializerOptions;
  readonly settings: ArchiveSettings;
  readonly context: HandlerContext;
  readonly groups: readonly string[];
  readonly jit: boolean;
  readonly coerce: boolean;
  readonly fillsAbsentKeys: boolean;
  readonly escapeKey: (key: string) => string;
  readonly unescapeKey: (key: string) => string | undefined;
  /** The codecs that other codecs read and write numbers with. No override changes these. */
  readonly number: Codec;
  readonly bigint: Codec;
  readonly byValue: Codec;
  readonly viewLayout: ViewLayout | undefined;
  private readonly roots = new WeakMap<object, Codec>();
  private readonly byClassOfValue = new WeakMap<Class, Codec | null>();
  private readonly codecs = new InternTable<Codec>();
  private readonly instances = new InternTable<InstanceCodec>();
  private readonly builtIns: Map<Class, Codec>;
  private readonly handlers = new WeakMap<Class, Handler | null>();
  private readonly shapes = new Map<string, RecordShape>();
  private viewRecord: Codec | undefined;

  constructor(private readonly setup: CompilerSetup) {
    super();
    const { archive, options, settings } = setup;
    this.options = options;
    this.settings = settings;
    this.context = setup.context;
    this.groups = setup.context.groups;
    this.jit = (options.jit ?? true) && !setup.collects;
    this.fillsAbsentKeys = !!archive.fillsAbsentKeys;
    this.coerce = options.coerce ?? false;
    this.escapeKey = settings.references ? (key) => archive.escapeKey(key) : same;
    this.unescapeKey = settings.references ? (key) => archive.unescapeKey(key) : same;
    this.number = this.coerce ? coercing(numberCodec) : numberCodec;
    this.bigint = bigIntCodec(settings.maxBigIntDigits);
    this.builtIns = new Map<Class, Codec>([
      [String, stringCodec],
      [Number, this.number],
      [Boolean, this.coerce ? coercing(booleanCodec) : booleanCodec],
      [BigInt, this.bigint],
      // These are saved as values, but other programs mark them as shared.
      [Date, this.sharedOnLoad(dateCodec({}, this.number))],
      [RegExp, this.sharedOnLoad(regExpCodec)],
      [URL, this.sharedOnLoad(urlCodec)],
    ]);
    this.byValue = byValueCodec(this);
    this.viewLayout = settings.references ? archive.createShape(VIEW_KEYS, new Map()) : undefined;
  }

  /** The finished codec of a type that a user passed in. */
  root(type: Type): Codec {
    const known = this.roots.get(type);
    if (known) return known;
    const codec = this.linked(() => this.codecFor(type, NO_ARGUMENTS));
    // `[Order]` is a new array at each call.
    if (!Array.isArray(type)) this.roots.set(type, codec);
    return codec;
  }

  /** For `save` with no type: the finished codec for instances of a class, if it has one. */
  forInstancesOf(Class: Class): Codec | null {
    const known = this.byClassOfValue.get(Class);
    if (known !== undefined) return known;
    const codec = this.linked(() => {
      if (typeof Class !== 'function' || !this.canSave(Class)) return null;
      // A run-time subclass, as an ORM makes, adds nothing where only marked members are saved.
      const Saved =
        !this.handlerFor(Class) && modeOf(Class) === 'marked' ? nearestDecorated(Class)! : Class;
      return this.classCodec(Saved, [this.byValue]);
    });
    if (typeof Class === 'function') this.byClassOfValue.set(Class, codec);
    return codec;
  }

  /** The codec of a type. It may not be used before `linked` returns. */
  codecFor(type: Type, scope: Scope): Codec {
    if (isThunk(type))
      return this.recursive(this.codecs.at(type, scope.args), () =>
        this.codecFor(follow(type), scope),
      );
    if (typeof type === 'function') return this.classCodec(type, []);
    const node: TypeNode | undefined =
      Array.isArray(type) && type.length === 1 ? { kind: 'array', of: type } : nodeOf(type);
    if (!node) throw notAType(type);
    const of = node.of.map((inner) => this.codecFor(inner, scope));
    if (['param', 'custom', 'generic'].includes(node.kind))
      return buildCodec(this, node, of, scope);
    return (this.codecs.at(STRUCTURAL[node.kind] ?? node, of).value ??= buildCodec(
      this,
      node,
      of,
      scope,
    ));
  }

  /** The codec for a place typed as a class, with the first custom serializer that applies. */
  classCodec(Class: Class, args: readonly Codec[]): Codec {
    const handler = this.handlerFor(Class);
    return handler
      ? this.handlerCodec(handler, { Class, args }, Class)
      : this.withoutHandler(Class, args);
  }

  private withoutHandler(Class: Class, args: readonly Codec[]): Codec {
    return (
      this.builtIn(Class) ??
      (this.codecs.at(Class, args).value ??= this.shared(
        classCodec(this.instanceCodec(Class, args)),
      ))
    );
  }

  handlerCodec(handler: Handler, scope: Scope, Class?: Class): Codec {
    const entry = this.codecs.at(isObject(handler) ? handler : {}, [
      Class ?? NO_ARGUMENTS,
      ...scope.args,
    ]);
    // A handler whose `as` is its own class adjusts the value and leaves the writing to the class.
    const resolve = (type: Type): Codec =>
      Class && classOf(type) === Class
        ? this.withoutHandler(Class, scope.args)
        : this.codecFor(type, scope);
    return this.recursive(entry, () => customCodec(this, handler, resolve, Class));
  }

  instanceCodec(Class: Class, args: readonly Codec[]): InstanceCodec {
    const entry = this.instances.at(Class, args);
    if (!entry.value && args.length > 0 && this.generics++ > MOST_GENERICS_AT_ONCE) {
      throw annotationError('Its type arguments grow without end.');
    }
    return (entry.value ??= new InstanceCodec(this, this.modelOf(Class), { Class, args }));
  }

  /** The codec that reads an old version of `successor`. */
  predecessor(model: ClassModel, successor: InstanceCodec): InstanceCodec {
    return new InstanceCodec(this, model, successor.scope, successor);
  }

  modelOf(Class: Class): ClassModel {
    const mode = modeOf(Class);
    if (mode) return modelOf(Class, mode);
    const name = nameOf(Class);
    const instead = {
      Object: 't.any or t.record(V)',
      Array: '[T]',
      Map: 't.map(K, V)',
      Set: 't.set(T)',
    }[name];
    throw annotationError(
      typeof instead === 'string'
        ? `${name} does not say what it holds. Use ${instead}.`
        : isExcluded(Class)
          ? `${name} is marked @DontSerialize.`
          : `${name} has no annotations. Put @Serialize() on it, call annotate(${name}), or register a custom serializer with registerSerializer.`,
    );
  }

  /** The codec of a built-in class, whatever overrides there are. */
  builtIn(Class: Class): Codec | undefined {
    if (!isBinaryClass(Class)) return this.builtIns.get(Class);
    return cached(this.builtIns, Class, () => {
      const codec = binaryCodec(this, Class);
      if (!this.settings.references) return codec;
      this.viewRecord ??= this.child(this.linked(() => viewRecordCodec(this)));
      return this.shared(withViews(codec, Class, this.viewRecord));
    });
  }

  /** This serializer's override, the global registration or the class's own, in that order. */
  handlerFor(Class: Class): Handler | null {
    return cached(this.handlers, Class, () => {
      const own = Object.hasOwn(Class, 'serializer') ? Reflect.get(Class, 'serializer') : undefined;
      // `static serializer` may well be something else of the user's, such as a Serializer.
      const isMeant =
        isHandler(own) || (isObject(own) && ['as', 'write', 'read'].some((key) => key in own));
      return (
        findHandler(this.setup.overrides, Class) ??
        findHandler(registry.handlers, Class) ??
        (isMeant ? (own as Handler) : null)
      );
    });
  }

  canSave(Class: Class): boolean {
    return !!(this.handlerFor(Class) ?? this.builtIn(Class) ?? modeOf(Class));
  }

  shapeOf(slots: readonly Pick<Slot, 'key' | 'aliases'>[]): RecordShape {
    const aliases = slots.flatMap((slot, index) =>
      slot.aliases.map((alias) => [this.escapeKey(alias), index] as const),
    );
    const keys = slots.map(({ key }) => this.escapeKey(key));
    // One class may have several codecs, and a format that defines shapes should do so once.
    if (this.shapes.size > MOST_SHAPES) this.shapes.clear();
    return cached(this.shapes, JSON.stringify([keys, aliases]), () =>
      this.setup.archive.createShape(keys, new Map(aliases)),
    );
  }

  /** What a container loads its contents with. In `tryLoad`, it goes on after a refusal. */
  child(codec: Codec): Codec {
    return this.setup.collects ? collecting(codec) : codec;
  }

  /** With `references`, keeps the identity of the objects that a codec or a handler saves. */
  shared(codec: Codec, handler?: Handler): Codec {
    if (!this.settings.references) return codec;
    // Dates and the like are values, whoever saves them.
    const isTracked = (value: unknown): value is object =>
      isObject(value) &&
      !(handler && [Date, RegExp, URL].some((Class) => value.constructor === Class));
    return {
      ...this.sharedOnLoad(codec),
      save(writer, value, state) {
        if (isTracked(value)) state.graph!.save(value, state, codec, handler);
        else codec.save(writer, value, state);
      },
    };
  }

  /** For a codec that looks at the input to pick another: it has to get past a mark first. */
  sharedOnLoad(codec: Codec): Codec {
    return this.settings.references ? { ...codec, load: sharedLoad(codec) } : codec;
  }

  /** With `references`, refuses a cycle through something that needs a finished value. */
  acyclic(codec: Codec, through: string): Codec {
    return this.settings.references ? acyclic(codec, through) : codec;
  }

  /** Builds a codec that may contain itself, through a stand-in. */
  private recursive(entry: InternTable<Codec>, build: () => Codec): Codec {
    if (entry.value) return entry.value;
    const of: Codec[] = [];
    const alias: Codec = {
      kind: 'alias',
      expected: 'a value of the same type',
      of,
      holds: (value) => of[0].holds(value),
      save: (writer, value, state) => of[0].save(writer, value, state),
      load: (reader, state) => of[0].load(reader, state),
    };
    entry.value = alias;
    try {
      const codec = build();
      if (isNothingBut(codec, alias)) throw annotationError('The type is defined as itself.');
      of.push(codec);
    } finally {
      entry.value = of[0];
    }
    return of[0];
  }
}

/** Whether a codec hands its input to `alias` without reading any of it. */
function isNothingBut(codec: Codec, alias: Codec): boolean {
  const { kind, of } = unalias(codec);
  return (
    unalias(codec) === alias ||
    (['optional', 'nullable', 'union', 'refine', 'custom'].includes(kind) &&
      of.some((inner) => isNothingBut(inner, alias)))
  );
}
