import { isPlainObject } from '../base/objects';
import { optionProblems } from '../base/options';
import { annotationError } from '../base/wording';
import type { Meta } from '../archive/descriptions';
import type { ClassOptions, KeyOptions, MemberOptions } from '../contract/annotations';
import type { HookName } from '../contract/model';
import type { Type } from '../contract/type';
import { annotate, followReplacement, memberProblems } from './annotate';
import type {
  ClassMarker,
  DontSerializeDecorator,
  HookDecorator,
  MemberMarker,
  SerializeDecorator,
} from './decorator-types';
import { decoratedClass, isContext, isDecoratorCall, markMember } from './dialects';
import { editAnnotations, registry } from './registry';
import { isKey } from './rules';
import { isType } from './types';

/** On a class, saves its fields. On a member, saves it, with a type and options if given. */
export const Serialize = function (...args: unknown[]): unknown {
  if (isDecoratorCall(args)) return applySerialize(args, []);
  const sequence = registry.sequence++;
  return function (...call: unknown[]): void {
    // A bare legacy class decorator is taken for @Serialize(Type), and replaces the class by this.
    if (new.target)
      throw annotationError(
        'With legacy decorators, write @Serialize() on a class, with the parentheses.',
      );
    applySerialize(call, args, sequence);
  };
} as SerializeDecorator;

function applySerialize(call: unknown[], args: unknown[], sequence?: number): void {
  const [first, second] = args;
  const hasType = args.length > 0 && (isType(first) || !isPlainObject(first));
  const Class = decoratedClass(call);
  if (Class) {
    annotate(Class, hasType ? {} : (first as ClassOptions));
    if (isContext(call[1])) followReplacement(Class, call[1] as ClassDecoratorContext);
    if (hasType && first !== undefined)
      editAnnotations(Class).problems.push('@Serialize on a class takes options, not a type.');
    return;
  }
  const options = (hasType ? second : first) as MemberOptions | undefined;
  const isPlaceholder = first === undefined && second !== undefined;
  markMember(call, {
    decorator: 'Serialize',
    sequence,
    declaration: { ...options, ...(hasType && !isPlaceholder && { type: first as Type }) },
    problems: memberProblems(options),
  });
}

/** On a member, leaves it out. On a class, leaves out every field of that type. */
export const DontSerialize = function dontSerialize(...call: unknown[]): unknown {
  if (call.length === 0) return dontSerialize;
  const Class = decoratedClass(call);
  if (Class) editAnnotations(Class).excluded = true;
  else markMember(call, { decorator: 'DontSerialize' });
} as DontSerializeDecorator;

/** Saves a member under this key, whatever `naming` says. A list is a path through nested objects. */
export function Key(name: string | readonly string[], options?: KeyOptions): MemberMarker {
  if (!isKey(name)) throw annotationError("@Key needs a name, as in @Key('order_id').");
  const sequence = registry.sequence++;
  const problems = optionProblems(options, { aliases: 'strings' });
  return (...call: unknown[]) => {
    if (decoratedClass(call)) throw annotationError('@Key belongs on a member, not on a class.');
    markMember(call, {
      decorator: 'Key',
      sequence,
      declaration: { ...options, key: name },
      problems,
    });
  };
}

/**
 * Adds to the `meta` of a member or a class. A format builds decorators of its own with it. Like
 * `@Key`, it marks a member as saved; on a class it changes nothing else.
 * @example
 * const Column = (width: number) => withMeta({ width });
 */
export function withMeta(meta: Meta): ClassMarker & MemberMarker {
  const sequence = registry.sequence++;
  return (...call: unknown[]) => {
    const Class = decoratedClass(call);
    if (!Class) return markMember(call, { decorator: 'Meta', sequence, declaration: { meta } });
    const annotations = editAnnotations(Class);
    annotations.meta = { ...annotations.meta, ...meta };
  };
}

function hook(decorator: HookName): HookDecorator {
  return function mark(...call: unknown[]): unknown {
    if (call.length === 0) return mark;
    if (decoratedClass(call)) throw annotationError(`@${decorator} belongs on a method.`);
    markMember(call, { decorator });
  } as HookDecorator;
}

/** Calls the method before the instance's members are read for saving. */
export const BeforeSave = /* @__PURE__ */ hook('BeforeSave');

/** Calls the method after the instance has been written. */
export const AfterSave = /* @__PURE__ */ hook('AfterSave');

/** Calls the method after the constructor and before any member is assigned. */
export const BeforeLoad = /* @__PURE__ */ hook('BeforeLoad');

/** Calls the method once the instance and all that it leads to are loaded, cycles included. */
export const AfterLoad = /* @__PURE__ */ hook('AfterLoad');
