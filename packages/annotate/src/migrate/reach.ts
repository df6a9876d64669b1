import type TS from 'typescript';
import { closure } from '../collections';
import type { Classes } from '../model/classes';
import type { ModelClass } from '../model/model-class';
import { ts } from '../project/typescript';

/** A generic type that nests its own parameter deeper each time has no end. */
const MOST_TYPES = 5000;

/** The classes whose instances a value of this type may be or hold, without looking inside them. */
export function classesIn(classes: Classes, root: TS.Type): ModelClass[] {
  const { checker } = classes;
  const found = new Set<ModelClass>();
  let count = 0;
  closure([root], (type) => {
    if (type.isUnionOrIntersection()) return type.types;
    if (!(type.flags & ts.TypeFlags.Object) || count++ > MOST_TYPES) return [];
    const isReference = (type as TS.ObjectType).objectFlags & ts.ObjectFlags.Reference;
    const args = isReference ? checker.getTypeArguments(type as TS.TypeReference) : [];
    const model = classes.ofSymbol(type.symbol);
    if (model) found.add(model);
    const { modifiersType } = (type.getProperties(), type as { modifiersType?: TS.Type });
    const isCompiled =
      isReference && type.symbol?.declarations?.[0].getSourceFile().isDeclarationFile;
    if (model || isCompiled || checker.isTupleType(type)) return args;
    return [
      ...(modifiersType ? [modifiersType] : []),
      ...type.getProperties().map(checker.getTypeOfSymbol),
      ...checker.getIndexInfosOfType(type).map((index) => index.type),
    ];
  });
  return [...found].filter(({ node }) => !node.getSourceFile().isDeclarationFile);
}

/** The classes that a method gives back. */
export function classesReturnedBy(classes: Classes, method: TS.MethodDeclaration): ModelClass[] {
  const signature = classes.checker.getSignatureFromDeclaration(method)!;
  return classesIn(classes, signature.getReturnType());
}
