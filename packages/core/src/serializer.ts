import { type Handlers, registry } from './annotations/registry';
import type { Archive, ArchiveSettings } from './archive/archive';
import type { Reader } from './archive/reader';
import { MemoryArchive } from './archive/tree/memory-archive';
import { updateOf } from './codecs/classes/load-into';
import type { Codec } from './codecs/codec';
import { Compiler } from './codecs/compiler';
import { HANDLER_FORMS, isHandler } from './codecs/custom';
import { rootOf } from './describe/describe-type';
import { Issues } from './codecs/issues';
import { loadRoot, newLoadState, newSaveState, saveRoot } from './documents';
import { describeValue, usageError } from './base/wording';
import type { SerializationError } from './base/error';
import { seal } from './base/unwind';
import { isPlainObject } from './base/objects';
import { checkOptions } from './base/options';
import {
  CALL_RULES,
  type CallOptions,
  DEFAULT_LIMITS,
  type LoadResult,
  SERIALIZER_RULES,
  type SerializerOptions,
} from './serializer-options';
import {
  LOAD_EACH_RULES,
  loadEach,
  type LoadEachOptions,
  SAVE_EACH_RULES,
  saveEach,
  type SaveEachOptions,
} from './streams/each';
import type { Source } from './streams/source';
import type { ClassFamily, Handler } from './types/handler';
import { isType } from './types/resolve';
import type { Class, Infer, Type } from './types/type';

/** What a set of codecs is for. Each has its own, so that none slows another down. */
type Purpose = 'document' | 'tryLoad' | 'clone';

/** Groups may come from a request, so the number of combinations that are kept is bounded. */
const MOST_COMPILERS = 64;

const memory = new MemoryArchive();

/** Saves and loads values in the format of one archive. Make it once and keep it: it caches its codecs. */
export class Serializer<Output = unknown, Input = Output> {
  readonly options: SerializerOptions;
  private readonly settings: ArchiveSettings;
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
    this.options = Object.freeze({ ...options });
    this.settings = {
      references: options?.references ?? false,
      maxDepth: options?.maxDepth ?? DEFAULT_LIMITS.maxDepth,
      maxBigIntDigits: options?.maxBigIntDigits ?? DEFAULT_LIMITS.maxBigIntDigits,
      ...(options?.jit === false && { jit: false }),
    };
    archive.checkSettings?.(this.settings);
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
    addHandler(this.overrides, target, handler);
    this.compilers.clear();
    return this;
  }

  /** A serializer with the same options, and the overrides set so far, in another format. */
  withArchive<NewOutput, NewInput>(
    archive: Archive<NewOutput, NewInput>,
  ): Serializer<NewOutput, NewInput> {
    const copy = new Serializer(archive, this.options);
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
      const hasType = third !== undefined || isGivenType(second);
      const compiler = this.compilerFor('document', hasType ? third : (second as CallOptions));
      const codec =
        hasType && second !== undefined ? compiler.root(second as Type) : compiler.byValue;
      const writer = this.archive.createWriter(this.settings, rootOf(compiler, codec, value));
      saveRoot(compiler, codec, writer, value, newSaveState(compiler));
      return writer.finish();
    } catch (error) {
      throw seal(error);
    }
  }

  /** Loads a value of a type, checked through and through, or throws the first mismatch. */
  load<const T extends Type>(type: T, input: Input, options?: CallOptions): Infer<T> {
    let reader: Reader | undefined;
    try {
      const compiler = this.compilerFor('document', options);
      const codec = compiler.root(type);
      reader = this.archive.createReader(input, this.settings, rootOf(compiler, codec));
      return loadRoot(codec, reader, newLoadState(compiler)) as Infer<T>;
    } catch (error) {
      throw sealAt(error, reader);
    }
  }

  /** As `load`, but gives every mismatch instead of throwing. A mistake in the program still throws. */
  tryLoad<const T extends Type>(
    type: T,
    input: Input,
    options?: CallOptions,
  ): LoadResult<Infer<T>> {
    const compiler = this.compilerFor('tryLoad', options);
    const issues = new Issues(compiler);
    let codec: Codec | undefined;
    let reader: Reader | undefined;
    try {
      codec = compiler.child(compiler.root(type));
      reader = this.archive.createReader(input, this.settings, rootOf(compiler, codec));
      const value = loadRoot(codec, reader, newLoadState(compiler, issues)) as Infer<T>;
      if (issues.found.length === 0) return { ok: true, value };
    } catch (error) {
      // A subtype's annotations are read when its tag is first met.
      if (!codec || compiler.isBroken) throw seal(error);
      if (!issues.stopped) issues.found.push(sealAt(error, reader));
    }
    return { ok: false, issues: issues.found };
  }

  /** Loads into an existing instance, all or nothing. An absent key keeps the present value. */
  loadInto<Instance extends object>(
    instance: Instance,
    input: Input,
    options?: CallOptions,
  ): Instance {
    let reader: Reader | undefined;
    try {
      const compiler = this.compilerFor('document', options);
      const { codec, commit } = updateOf(compiler, instance);
      const state = newLoadState(compiler);
      reader = this.archive.createReader(input, this.settings, rootOf(compiler, codec));
      loadRoot(codec, reader, state);
      commit(state);
      return instance;
    } catch (error) {
      throw sealAt(error, reader);
    }
  }

  /** A deep copy of what `save` would save, made without going through text or bytes. */
  clone<Value>(value: Value, options?: CallOptions): Value;
  clone<Value>(value: Value, type: Type | undefined, options?: CallOptions): Value;
  clone(value: unknown, second?: Type | CallOptions, third?: CallOptions): unknown {
    try {
      const hasType = third !== undefined || isGivenType(second);
      const compiler = this.compilerFor('clone', hasType ? third : (second as CallOptions));
      const codec =
        hasType && second !== undefined ? compiler.root(second as Type) : compiler.byValue;
      const [writer, saving, loading] = [
        memory.createWriter(),
        newSaveState(compiler),
        newLoadState(compiler),
      ];
      saving.choices = loading.choices = [];
      saveRoot(compiler, codec, writer, value, saving);
      return loadRoot(codec, memory.createReader(writer.finish(), this.settings), loading);
    } catch (error) {
      throw seal(error);
    }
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
    const hasType = third !== undefined || isGivenType(second);
    const options = (hasType ? third : (second as SaveEachOptions)) ?? {};
    checkOptions(options, SAVE_EACH_RULES);
    const compiler = this.compilerFor('document', { groups: options.groups });
    const codec =
      hasType && second !== undefined ? compiler.root(second as Type) : compiler.byValue;
    const writer = this.archive.createItemWriter?.(
      this.settings,
      options.framing ?? 'array',
      rootOf(compiler, codec),
    );
    if (!writer) throw cannotStream();
    return saveEach(compiler, codec, writer, items, options);
  }

  /** Loads the items of an array or a sequence one by one, reading no further than is asked for. */
  loadEach<const T extends Type>(
    type: T,
    source: Source,
    options: LoadEachOptions = {},
  ): AsyncGenerator<Infer<T>, void> {
    checkOptions(options, LOAD_EACH_RULES);
    const {
      groups,
      framing = 'array',
      path = [],
      maxItemSize = DEFAULT_LIMITS.maxItemSize,
    } = options;
    if (
      !Array.isArray(path) ||
      path.some((step) => typeof step !== 'string' && !(Number.isInteger(step) && step >= 0))
    ) {
      throw usageError('The option path must be an array of keys and indexes.');
    }
    if (framing === 'sequence' && path.length > 0)
      throw usageError("path cannot be combined with framing: 'sequence'.");
    const compiler = this.compilerFor('document', { groups });
    const codec = compiler.root(type);
    const input = this.archive.createItemReader?.(
      this.settings,
      { framing, path, maxItemSize },
      rootOf(compiler, codec),
    );
    if (!input) throw cannotStream();
    return loadEach(compiler, codec, input, source, options) as AsyncGenerator<Infer<T>, void>;
  }

  /** @internal */
  compilerFor(purpose: Purpose, options: CallOptions | undefined): Compiler {
    const { compilers } = this;
    if (options !== undefined) checkOptions(options, CALL_RULES);
    if (this.epoch !== registry.epoch) compilers.clear();
    this.epoch = registry.epoch;
    const groups = options?.groups;
    const key = groups?.length ? purpose + JSON.stringify([...new Set(groups)].sort()) : purpose;
    let compiler = compilers.get(key);
    if (!compiler || compiler.isBroken) {
      if (compilers.size >= MOST_COMPILERS) compilers.clear();
      compiler = new Compiler({
        archive: purpose === 'clone' ? memory : this.archive,
        options: this.options,
        settings: this.settings,
        overrides: this.overrides,
        context: { serializer: this, groups: Object.freeze([...(groups ?? [])]) },
        collects: purpose === 'tryLoad',
      });
      compilers.set(key, compiler);
    }
    return compiler;
  }
}

/** Whether the argument after the value is a type, right or wrong, and not the call's options. */
function isGivenType(argument: unknown): boolean {
  return argument !== undefined && (isType(argument) || !isPlainObject(argument));
}

function sealAt(error: unknown, reader: Reader | undefined): SerializationError {
  return seal(error, reader?.locate(reader.mark()));
}

function cannotStream(): Error {
  return usageError('This archive does not stream. Use save and load, or an archive that does.');
}

function addHandler(
  { byClass, byFamily }: Handlers,
  target: Class | ClassFamily,
  handler: unknown,
): void {
  if (typeof target === 'function') {
    if (!isHandler(handler)) throw usageError(HANDLER_FORMS);
    byClass.set(target, handler);
  } else if (typeof (target as ClassFamily)?.when === 'function' && typeof handler === 'function') {
    byFamily.set((target as ClassFamily).when, handler as (Class: Class) => Handler);
  } else {
    throw usageError(
      'Expected a class and a handler, or { when } and a function from class to handler.',
    );
  }
}
