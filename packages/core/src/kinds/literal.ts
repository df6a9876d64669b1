import type { Literal } from '../archive/descriptions';
import type { Descriptor } from '../contract/type';
import { defineKind } from '../annotations/kinds';
import { choiceCodec } from './shared/choice';

const make = /* @__PURE__ */ defineKind<{ values: readonly Literal[] }>({
  name: 'literal',
  dependsOn: 'descriptor',
  build: ({ values }, _, compiler) =>
    choiceCodec(compiler, new Map(values.map((value) => [value, value]))),
});

/** One of these values. */
export const literal = <const Values extends readonly Literal[]>(
  ...values: Values
): Descriptor<Values[number]> => make([], { values });
