import type TS from 'typescript';
import type { Member } from '../model/model-class';
import type { Use } from '../project/origins';
import { literalOf, readOptions } from '../project/syntax';
import { ts } from '../project/typescript';

/** What a member may be at run time, whatever its TypeScript type says. */
export interface Leniency {
  readonly mayBeAbsent: boolean;
  readonly mayBeNull: boolean;
}

/** Reads that off the decorators of class-validator, TypeORM and Swagger. */
export function leniencyOf(checker: TS.TypeChecker, { uses, symbol }: Member): Leniency {
  // A project's own decorator often applies `IsOptional` only when it is asked to.
  const hasQuestionMark = symbol.flags & ts.SymbolFlags.Optional;
  const all = uses
    .filter((use) => use.isDirect || hasQuestionMark)
    .map((use) => read(checker, use));
  return {
    mayBeAbsent: all.some(([mayBeAbsent]) => mayBeAbsent),
    mayBeNull: all.some(([, mayBeNull]) => mayBeNull),
  };
}

function read(
  checker: TS.TypeChecker,
  { library, name, args }: Use,
): [absent: boolean, nul: boolean] {
  const options = args.map((each) => readOptions(checker, each)).findLast((each) => each?.size);
  const option = (key: string): unknown => literalOf(checker, options?.get(key));
  if (library === 'class-validator') {
    const isOptional = name === 'IsOptional' || name === 'ValidateIf';
    return [isOptional, isOptional];
  }
  if (library === '@nestjs/swagger')
    return [
      name === 'ApiPropertyOptional' || option('required') === false,
      option('nullable') === true,
    ];
  if (library !== 'typeorm') return [false, false];
  // A relation is absent until a query joins it, and what the database fills in until it is stored.
  if (/^(One|Many)To|^Tree(Parent|Children)$|^RelationId$/.test(name))
    return [true, /One$|Parent$|Id$/.test(name) && option('nullable') !== false];
  const isNullable = option('nullable') === true || name === 'DeleteDateColumn';
  const isFilledIn =
    /Generated|(Date|Version|Virtual|ObjectId)Column$/.test(name) || !!options?.has('default');
  return [isNullable || isFilledIn || option('select') === false, isNullable];
}
