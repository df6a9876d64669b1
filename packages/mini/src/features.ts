// Each feature is given a type that hides its workings, which are no part of the public API.
import type { SerializerOptions } from '@satsuma/core';
import type { Feature } from '@satsuma/core/src/contract/feature';
import * as core from '@satsuma/core/src/features/index';
import { JsonArchive as FullJsonArchive } from '@satsuma/json';
import { JsonArchive } from './json-archive';

/** Something that a serializer can do, for its option `use`. */
export type SerializerFeature = NonNullable<SerializerOptions['use']>[number];

const archive = ((given) =>
  given instanceof JsonArchive ? new FullJsonArchive(given.options) : given) as Feature['archive'];

/** For a feature that needs more of the JSON archive than the small one has. */
const withFullJson = (feature: Feature): Feature => ({ ...feature, archive });

/** The options of `JsonArchive`, and bytes as its input. */
export const fullJson: SerializerFeature = { name: 'fullJson', archive } as Feature;

/** The methods `saveEach` and `loadEach`. */
export const streams: SerializerFeature = /* @__PURE__ */ withFullJson(core.streams);

/** `BigInt`. */
export const bigints: SerializerFeature = /* @__PURE__ */ withFullJson(core.bigints);

/** `ArrayBuffer`, `Buffer` and the typed arrays. */
export const binary: SerializerFeature = /* @__PURE__ */ withFullJson(core.binary);

/** `RegExp` and `URL`, and a plain object, a `Map` or a `Set` that is saved with no type. */
export const builtIns: SerializerFeature = /* @__PURE__ */ withFullJson(core.builtIns);

/** The method `clone`. */
export const clone: SerializerFeature = core.clone;

/** The class options `args` and `create`. */
export const constructors: SerializerFeature = core.constructors;

/** Archives that ask for descriptions, as those for Protocol Buffers and forms do. */
export const descriptions: SerializerFeature = core.descriptions;

/** The types that the compiler records for legacy decorators. It brings reflect-metadata. */
export const designTypes: SerializerFeature = core.designTypes;

/** `Error`, the standard error classes, and annotated classes that extend them. */
export const errors: SerializerFeature = core.errors;

/** The member options `omitIf` and `filter`. */
export const filters: SerializerFeature = core.filters;

/** The member option `flatten`. */
export const flatten: SerializerFeature = core.flatten;

/** Custom serializers of classes: registered, overridden or `static`. */
export const handlers: SerializerFeature = core.handlers;

/** `@BeforeSave`, `@AfterSave`, `@BeforeLoad` and `@AfterLoad`. */
export const hooks: SerializerFeature = core.hooks;

/** Generated code and a quicker JSON reader and writer, which change no result. */
export const jit: SerializerFeature = /* @__PURE__ */ withFullJson(core.jit);

/** Keys inside nested objects, as in `@Key(['address', 'city'])`. */
export const keyPaths: SerializerFeature = core.keyPaths;

/** The method `loadInto`. */
export const loadInto: SerializerFeature = core.loadInto;

/** The option `nulls`. */
export const nulls: SerializerFeature = core.nulls;

/** Members that start as an observable container of MobX or Vue. */
export const observables: SerializerFeature = core.observables;

/** The option `omitDefaults`. */
export const omitDefaults: SerializerFeature = core.omitDefaults;

/** The option `references`. */
export const references: SerializerFeature = /* @__PURE__ */ withFullJson(core.references);

/** The member option `rest`. */
export const rest: SerializerFeature = core.rest;

/** The option `structural`. */
export const structural: SerializerFeature = core.structural;

/** Tags: the class options `tag`, `discriminator`, `subtypes`, `abstract` and `catchAll`. */
export const subtypes: SerializerFeature = core.subtypes;

/** The classes of `Temporal`. */
export const temporal: SerializerFeature = core.temporal;

/** The method `tryLoad`. */
export const tryLoad: SerializerFeature = core.tryLoad;

/** Members that start as a plain object, and those with no type where `guesses` lets them pass. */
export const untyped: SerializerFeature = core.untyped;

/** The class options `version` and `upgrade`. */
export const versions: SerializerFeature = core.versions;

/** The class option `wrap`. It goes with `subtypes`. */
export const wrap: SerializerFeature = core.wrap;
