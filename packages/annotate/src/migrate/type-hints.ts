import type { Classes } from '../model/classes';
import type { ModelClass } from '../model/model-class';
import type { Use } from '../project/origins';
import { literalOf, readOptions, resultOf, symbolAt, valueOf } from '../project/syntax';
import { ts } from '../project/typescript';

/** What one `@Type` says. */
export interface TypeHint {
  readonly model?: ModelClass;
  /** `Date`, `Number` or another class of the platform. */
  readonly global?: string;
  readonly discriminator?: string;
  readonly subtypes: readonly { readonly model: ModelClass; readonly tag: string }[];
  /** Whether the class is chosen at run time, or in a way that cannot be read. */
  readonly isComputed: boolean;
}

/** Reads `@Type(() => Photo, { discriminator })`. */
export function typeHintOf(classes: Classes, use: Use | undefined): TypeHint | undefined {
  const { checker } = classes;
  const [thunk, given] = use?.args ?? [];
  if (!thunk) return undefined;
  const target = resultOf(valueOf(checker, thunk));
  const declaration = target && symbolAt(checker, target)?.valueDeclaration;
  const isGlobal =
    declaration &&
    ts.isVariableDeclaration(declaration) &&
    declaration.getSourceFile().isDeclarationFile;
  const model = target && classes.named(target);
  const options = readOptions(checker, given);
  const choice = readOptions(checker, options?.get('discriminator'));
  const discriminator = literalOf(checker, choice?.get('property'));
  const list = choice?.has('subTypes') ? valueOf(checker, choice.get('subTypes')!) : undefined;
  const entries = list && ts.isArrayLiteralExpression(list) ? list.elements : [];
  const subtypes = entries.flatMap((node) => {
    const entry = readOptions(checker, node);
    const tag = literalOf(checker, entry?.get('name'));
    const subtype = entry?.has('value') && classes.named(entry.get('value')!);
    return subtype && typeof tag === 'string' ? [{ model: subtype, tag }] : [];
  });
  const isChoiceKnown =
    typeof discriminator === 'string' && subtypes.length > 0 && subtypes.length === entries.length;
  return {
    model,
    global: isGlobal ? target!.getText() : undefined,
    discriminator: isChoiceKnown ? discriminator : undefined,
    subtypes,
    isComputed:
      !(model || isGlobal) || !options || (options.has('discriminator') && !isChoiceKnown),
  };
}
