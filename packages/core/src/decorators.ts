// These are the kernel's decorators. Each is named anew here, so that a bundler keeps this module
// and its import, which gives legacy decorators their `design:type` before any class is defined.
import 'reflect-metadata/lite';
import type { MemberMarker } from './annotations/decorator-types';
import * as plain from './annotations/decorators';
import type { KeyOptions } from './contract/annotations';

/**
 * On a class, saves its fields. On a member, saves it, with a type and options if given.
 * @example
 * `@Serialize() class User { @Serialize(t.optional(Date)) born?: Date }`
 */
export const Serialize = plain.Serialize;

/**
 * On a member, leaves it out. On a class, leaves out every field of that type.
 * @example
 * `@Serialize() class User { @DontSerialize password = '' }`
 */
export const DontSerialize = plain.DontSerialize;

/**
 * Saves a member under this key, whatever `naming` says. A list is a path through nested objects.
 * @example
 * `class User { @Key('user_name', { aliases: ['login'] }) @Serialize(String) name!: string }`
 */
export function Key(name: string | readonly string[], options?: KeyOptions): MemberMarker {
  return plain.Key(name, options);
}
