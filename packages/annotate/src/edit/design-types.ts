import type TS from 'typescript';
import type { Context } from '../plan/context';
import { decoratorsOf, symbolAt } from '../project/syntax';
import { ts } from '../project/typescript';

/**
 * With `emitDecoratorMetadata`, the first decorator on a declaration makes the compiler name its
 * types at run time. Gives whether that is safe, and if so makes the imports fit for it.
 */
export function prepareForDecorator(
  { project, checker, editor, types }: Context,
  node: TS.Node,
  site: TS.ClassLikeDeclaration,
): boolean {
  if (!project.emitsDesignTypes || decoratorsOf(node).length > 0) return true;
  const names = annotationsOf(node).flatMap(namesIn);
  const isEarly = (name: TS.EntityName): boolean => {
    const declaration = symbolAt(checker, name)?.declarations?.find(ts.isClassLike);
    return !!declaration && declaration !== site && !types.references.isReady(declaration, site);
  };
  if (names.some(isEarly)) return false;
  // A file that is compiled alone must say which of those names have no value.
  if (!project.options.isolatedModules) return true;
  const imports = editor.importsOf(site);
  for (const name of names) {
    const binding = imports.bindings.find((each) => each.name.text === name.getText());
    if (binding && !((symbolAt(checker, name)?.flags ?? 0) & ts.SymbolFlags.Value))
      imports.useAsType(binding);
  }
  return true;
}

function annotationsOf(node: TS.Node): (TS.TypeNode | undefined)[] {
  const ofParameters = ({ parameters }: TS.SignatureDeclaration): (TS.TypeNode | undefined)[] =>
    parameters.map(({ type }) => type);
  if (ts.isClassLike(node))
    return node.members.filter(ts.isConstructorDeclaration).flatMap(ofParameters);
  if (!ts.isAccessor(node)) return [(node as TS.PropertyDeclaration).type];
  return (node.parent as TS.ClassDeclaration).members
    .filter(ts.isAccessor)
    .filter(({ name }) => name.getText() === node.name.getText())
    .flatMap((each) => [each.type, ...ofParameters(each)]);
}

function namesIn(type: TS.TypeNode | undefined): TS.EntityName[] {
  if (!type) return [];
  if (ts.isParenthesizedTypeNode(type)) return namesIn(type.type);
  if (ts.isUnionTypeNode(type) || ts.isIntersectionTypeNode(type))
    return type.types.flatMap(namesIn);
  return ts.isTypeReferenceNode(type) ? [type.typeName] : [];
}
