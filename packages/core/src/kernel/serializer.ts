import { isObject, isPlainObject } from '../base/objects';
import { checkOptions, type OptionRules } from '../base/options';
import { seal } from '../base/unwind';
import { describeValue, usageError } from '../base/wording';
import type { Archive } from '../archive/archive';
import type { Compiler, Purpose } from '../contract/compiler';
import type { Call, Feature, FeatureName, Prepare, Seams } from '../contract/feature';
import type { ClassFamily, Handler, HandlerContext, Handlers } from '../contract/handler';
import type {
  CallOptions,
  Guesses,
  LoadIntoOptions,
  LoadResult,
  SerializerOptions,
} from '../contract/options';
import type { Locals } from '../contract/state';
import type { LoadEachOptions, SaveEachOptions, Source } from '../contract/streams';
import type { Class, Infer, Type } from '../contract/type';
import { registry } from '../annotations/registry';
import { NAMING, UNKNOWN_KEYS } from '../annotations/rules';
import { isType } from '../annotations/types';
import { CodecCompiler, type CompilerSetup } from './compiler';
import { loadRoot, rootOf, saveRoot, withReader } from './documents';
import { addHandler } from './handlers';
import { needFeature, needFeaturesOf } from './needs';

/** Groups may come from a request, so the number of combinations that are kept is bounded. */
const MOST_COMPILERS = 64;

/** @internal The limits that hold where no option sets them. */
export const DEFAULT_LIMITS = {
  maxDepth: 1000,
  maxBigIntDigits: 100_000,
  maxIssues: 100,
  maxItemSize: 2 ** 26,
};

const SERIALIZER_RULES: OptionRules<SerializerOptions> = {
  references: 'boolean',
  unknownKeys: UNKNOWN_KEYS,
  naming: NAMING,
  omitDefaults: 'boolean',
  coerce: 'boolean',
  maxDepth: 'count',
  maxBigIntDigits: 'count',
  maxIssues: 'count',
  jit: 'boolean',
  guesses: ['error', 'warn', 'allow'],
  nulls: ['absent'],
  structural: 'boolean',
  use: 'object',
};

/** @internal What each option of a call may be. */
export const CALL_RULES: OptionRules<CallOptions> = { groups: 'strings', locals: 'any' };

const NO_LOCALS: Locals = [];

/** @internal What the serializers of one import path start with. */
export interface Edition {
  readonly features: readonly Feature[];
  readonly guesses: Guesses;
  /** Naming the `t` types makes a bundle keep them, for descriptors from other installed copies. */
  readonly types?: object;
}

/** The methods of `Serializer`, which are the same in `satsuma` and in `satsuma/mini`. */
export abstract class SerializerBase<Output = unknown, Input = Output> {
  readonly options: SerializerOptions;
  private readonly setup: Omit<CompilerSetup, 'context' | 'purpose'>;
  private readonly overrides: Handlers = { byClass: new Map(), byFamily: new Map() };
  private readonly compilers = new Map<string, Compiler>();
  private epoch = registry.epoch;

  constructor(
    readonly archive: Archive<Output, Input>,
    options?: SerializerOptions,
  ) {
    if (typeof archive?.createWriter !== 'function') {
      throw usageError(
        `Expected an archive, such as new JsonArchive(), found ${describeValue(archive)}.`,
      );
    }
    checkOptions(options, SERIALIZER_RULES);
    const edition = this.edition();
    const {
      use = [],
      guesses = edition.guesses,
      references = false,
      jit,
    } = (this.options = Object.freeze({ ...options }));
    if (!use.every?.((feature) => isObject(feature) && feature.name))
      throw usageError('The option use must be an array of features.');
    const byName = new Map(
      [...(use as Feature[]), ...edition.features].map((feature) => [feature.name, feature]),
    );
    // In one order whatever that of `use`, so that the same features give the same results.
    const features = [...byName.values()].sort(
      (a, b) => (a.turn ?? 0) - (b.turn ?? 0) || (a.name < b.name ? -1 : 1),
    );
    needFeaturesOf(features, this.options);
    const seams: Seams = Object.assign({}, ...features);
    const settings = {
      references,
      maxDepth: options?.maxDepth ?? DEFAULT_LIMITS.maxDepth,
      maxBigIntDigits: options?.maxBigIntDigits ?? DEFAULT_LIMITS.maxBigIntDigits,
      ...((jit === false || !seams.unrollLoad) && { jit: false }),
    };
    this.setup = {
      archive: seams.archive?.(archive) ?? archive,
      options: this.options,
      settings,
      features,
      seams,
      guesses,
    };
    this.setup.archive.checkSettings?.(settings);
  }

  /** Sets the custom serializer of a class, or of a family of classes, for every serializer. */
  static registerSerializer<T extends Class, const As extends Type = Type>(
    Class: T,
    handler: Handler<Infer<T>, As>,
  ): void;
  static registerSerializer<Target extends Class = Class, const As extends Type = Type>(
    family: ClassFamily,
    handlerFor: (Class: Target) => Handler<Infer<Target>, As>,
  ): void;
  static registerSerializer(target: Class | ClassFamily, handler: unknown): void {
    addHandler(registry.handlers, target, handler);
    registry.epoch++;
  }

  /** Sets the custom serializer of a class, or of a family of classes, for this serializer only. */
  overrideSerializer<T extends Class, const As extends Type = Type>(
    Class: T,
    handler: Handler<Infer<T>, As>,
  ): this;
  overrideSerializer<Target extends Class = Class, const As extends Type = Type>(
    family: ClassFamily,
    handlerFor: (Class: Target) => Handler<Infer<Target>, As>,
  ): this;
  overrideSerializer(target: Class | ClassFamily, handler: unknown): this {
    needFeature(this.setup.features, 'handlers', 'overrideSerializer');
    addHandler(this.overrides, target, handler);
    this.compilers.clear();
    return this;
  }

  /** @internal Gives another serializer the overrides set so far. */
  withOverrides<Copy extends SerializerBase<unknown, never>>(copy: Copy): Copy {
    for (const [Class, handler] of this.overrides.byClass)
      copy.overrides.byClass.set(Class, handler);
    for (const [when, handlerFor] of this.overrides.byFamily)
      copy.overrides.byFamily.set(when, handlerFor);
    return copy;
  }

  /** Saves a value. With no type it goes by the value. */
  save(value: unknown, options?: CallOptions): Output;
  save(value: unknown, type: Type | undefined, options?: CallOptions): Output;
  save(value: unknown, second?: Type | CallOptions, third?: CallOptions): Output {
    try {
      const [type, options] = typeAndOptions(second, third);
      const call = this.prepare('document', type, options);
      const { archive, settings } = this.setup;
      const writer = archive.createWriter(settings, rootOf(call, value));
      saveRoot(call, writer, value);
      return writer.finish() as Output;
    } catch (error) {
      throw seal(error);
    }
  }

  /** Loads a value of a type, checked through and through, or throws the first mismatch. */
  load<const T extends Type>(type: T, input: Input, options?: CallOptions): Infer<T> {
    return withReader(this.prepare('document', [type], options), input, loadRoot) as Infer<T>;
  }

  /** As `load`, but gives every mismatch instead of throwing. A mistake in the program still throws. */
  tryLoad<const T extends Type>(
    type: T,
    input: Input,
    options?: CallOptions,
  ): LoadResult<Infer<T>> {
    return this.feature('tryLoad').tryLoad!(
      this.prepare('tryLoad', [type], options),
      input,
    ) as LoadResult<Infer<T>>;
  }

  /** Loads into an existing instance, all or nothing. An absent key keeps the present value. */
  loadInto<Instance extends object>(
    instance: Instance,
    input: Input,
    options?: LoadIntoOptions,
  ): Instance {
    this.feature('loadInto').loadInto!(
      (common) => this.prepare('document', [], common),
      instance,
      input,
      options,
    );
    return instance;
  }

  /** A deep copy of what `save` would save, made without going through text or bytes. */
  clone<Value>(value: Value, options?: CallOptions): Value;
  clone<Value>(value: Value, type: Type | undefined, options?: CallOptions): Value;
  clone(value: unknown, second?: Type | CallOptions, third?: CallOptions): unknown {
    return this.feature('clone').clone!(
      this.prepare('clone', ...typeAndOptions(second, third)),
      value,
    );
  }

  /** Saves items as they come, and gives chunks of bytes as they are asked for. */
  saveEach(
    items: Iterable<unknown> | AsyncIterable<unknown>,
    options?: SaveEachOptions,
  ): AsyncGenerator<Uint8Array, void>;
  saveEach(
    items: Iterable<unknown> | AsyncIterable<unknown>,
    type: Type | undefined,
    options?: SaveEachOptions,
  ): AsyncGenerator<Uint8Array, void>;
  saveEach(
    items: unknown,
    second?: Type | SaveEachOptions,
    third?: SaveEachOptions,
  ): AsyncGenerator<Uint8Array, void> {
    const [type, options] = typeAndOptions(second, third);
    return this.feature('streams').saveEach!(
      (common) => this.prepare('document', type, common),
      items,
      options,
    );
  }

  /** Loads the items of an array or a sequence one by one, reading no further than is asked for. */
  loadEach<const T extends Type>(
    type: T,
    source: Source,
    options: LoadEachOptions = {},
  ): AsyncGenerator<Infer<T>, void> {
    const prepare: Prepare = (common) => this.prepare('document', [type], common);
    return this.feature('streams').loadEach!(prepare, source, options) as AsyncGenerator<
      Infer<T>,
      void
    >;
  }

  /** @internal */
  abstract edition(): Edition;

  /** @internal Finds the codec of a call. */
  prepare(purpose: Purpose, type: GivenType, options: CallOptions | undefined): Call {
    try {
      if (options !== undefined) checkOptions(options, CALL_RULES);
      const compiler = this.compilerFor(purpose, options?.groups);
      const isTyped = type.length > 0;
      return {
        compiler,
        isTyped,
        codec: isTyped ? compiler.root(type[0]!) : compiler.seams.byValue!(compiler),
        locals: options?.locals === undefined ? NO_LOCALS : [options.locals],
      };
    } catch (error) {
      throw seal(error);
    }
  }

  private feature(name: FeatureName): Seams {
    needFeature(this.setup.features, name, 'This method');
    return this.setup.seams;
  }

  private compilerFor(purpose: Purpose, groups: readonly string[] | undefined): Compiler {
    const { compilers, setup } = this;
    if (this.epoch !== registry.epoch) compilers.clear();
    this.epoch = registry.epoch;
    const key = groups?.length ? purpose + JSON.stringify([...new Set(groups)].sort()) : purpose;
    let compiler = compilers.get(key);
    if (!compiler || compiler.isBroken || compiler.isStale) {
      if (compilers.size >= MOST_COMPILERS) compilers.clear();
      const archive = purpose === 'clone' ? setup.seams.cloneArchive! : setup.archive;
      const context = {
        serializer: this as unknown as HandlerContext['serializer'],
        groups: Object.freeze([...(groups ?? [])]),
      };
      compiler = new CodecCompiler({ ...setup, archive, purpose, context }, this.overrides);
      compilers.set(key, compiler);
    }
    return compiler;
  }
}

/** @internal The type that a call named, if it named one. A mistaken `undefined` counts as named. */
export type GivenType = readonly [type?: Type];

/** Tells whether the argument after the value is a type, right or wrong, or the call's options. */
function typeAndOptions<Options>(
  second: Type | Options | undefined,
  third: Options | undefined,
): [GivenType, Options | undefined] {
  const hasType =
    third !== undefined || isType(second) || (second !== undefined && !isPlainObject(second));
  if (!hasType) return [[], second as Options];
  return [second === undefined ? [] : [second as Type], third];
}
