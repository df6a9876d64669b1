import type { Class } from '@satsuma/core';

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
 * The class-validator decorators of a class that can refuse a value. Every copy of class-validator
 * keeps them in one global, so an application without it has none and nothing needs importing.
 */
export function rulesOf(Class: Class): Rule[] {
  const storage = (globalThis as { classValidatorMetadataStorage?: Storage })
    .classValidatorMetadataStorage;
  const rules = storage?.getTargetValidationMetadatas(Class, undefined, true, false) ?? [];
  return rules.filter(({ type }) => !PERMITS.includes(type));
}
