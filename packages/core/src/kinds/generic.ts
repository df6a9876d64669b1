import type { Scope } from '../contract/compiler';
import type { Class, Descriptor, InferGeneric, Type } from '../contract/type';
import { defineKind } from '../annotations/kinds';
import { classOf, notAType } from '../annotations/types';

const makeBound = /* @__PURE__ */ defineKind<{ type: Type; types: readonly Type[]; Class?: Class }>(
  {
    name: 'bound',
    dependsOn: 'descriptor',
    build: ({ type, types, Class }, args, compiler) =>
      compiler.codecFor(type, { Class, args, types }),
  },
);

/** A type that means what `type` means in `scope`, wherever it is used. */
export function boundTo({ types, Class }: Scope, type: Type): Type {
  return types.length === 0 ? type : makeBound(types, { type, types, Class });
}

const make = /* @__PURE__ */ defineKind<{ Class: Class | (() => Type) }>({
  name: 'generic',
  dependsOn: 'scope',
  build(node, args, compiler, scope) {
    const Class = classOf(node.Class);
    if (!Class) throw notAType(node.Class);
    return compiler.classCodec(Class, { args, types: node.of.map((type) => boundTo(scope, type)) });
  },
});

/** A generic class with its type arguments: `t.generic(Page<User>, User)`. */
export const generic = <T extends Class | (() => Class)>(
  Class: T,
  ...args: Type[]
): Descriptor<InferGeneric<T>> => make(args, { Class });
