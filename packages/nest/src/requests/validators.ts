import type { Class, TypeDescription } from '@satsuma/core';
import { flattenedClasses } from '@satsuma/core/src/features/descriptions/describer';
import { recordsIn } from '../classes';

/** One decorator of class-validator. */
export interface Rule {
  readonly propertyName: string;
  readonly type: string;
}

interface Storage {
  getTargetValidationMetadatas(
    Class: Class,
    schema: undefined,
    always: boolean,
    strictGroups: boolean,
  ): Rule[];
}

/** `@IsOptional`, `@ValidateIf` and `@Allow`, which refuse nothing. */
const PERMITS = ['conditionalValidation', 'whitelistValidation'];

/**
 * The class-validator decorators of a class. Every copy of class-validator keeps them in one
 * global, so an application without it has none and nothing needs importing.
 */
export function decoratorsOf(Class: Class): Rule[] {
  const storage = (globalThis as { classValidatorMetadataStorage?: Storage })
    .classValidatorMetadataStorage;
  return storage?.getTargetValidationMetadatas(Class, undefined, true, false) ?? [];
}

/** Those of them that can refuse a value. */
export function rulesOf(Class: Class): Rule[] {
  return decoratorsOf(Class).filter(({ type }) => !PERMITS.includes(type));
}

/** The classes in a type that have rules. For a derived type, only the members that it keeps count. */
export function validatedClassesIn(type: TypeDescription): Class[] {
  const validated = new Set<Class>();
  for (const [Class, record] of recordsIn(type)) {
    const applies = ({ propertyName }: Rule): boolean =>
      !('kind' in record) || record.fields.some(({ name }) => name === propertyName);
    if (rulesOf(Class).some(applies)) validated.add(Class);
    for (const field of record.fields) {
      const Flattened = flattenedClasses.get(field);
      if (Flattened && rulesOf(Flattened).length > 0) validated.add(Flattened);
    }
  }
  return [...validated];
}
