import { annotationError, nameOf } from '../base/wording';
import type { Descriptor } from '../contract/type';
import { defineKind } from '../annotations/kinds';

const make = /* @__PURE__ */ defineKind<{ index: number }>({
  name: 'param',
  dependsOn: 'scope',
  build({ index }, _, compiler, { args, Class }) {
    // With no type given to `save`, every parameter goes by its value.
    const codec = args[args[0] === compiler.seams.byValue!(compiler) ? 0 : index];
    if (codec) return codec;
    throw annotationError(
      `t.param(${index}) has no type argument`,
      `Use t.generic(${Class ? nameOf(Class) : 'TheClass'}, ...) where the class is used, or declare the member again in a subclass.`,
    );
  },
});

/** Inside a generic class, the type argument at `index`. */
export const param = <Value = never>(index: number): Descriptor<NoInfer<Value>> =>
  make([], { index });
