import { TypeDescription } from '@satsuma/core';
import { FormArchive } from '@satsuma/form';
import { archiveChecks, Place } from '@satsuma/testkit';

function isNumeric(type: TypeDescription): boolean {
  if ('inner' in type) return isNumeric(type.inner);
  if (type.kind === 'choice') return type.values.every((value) => typeof value === 'number');
  return type.kind === 'number' || type.kind === 'integer';
}

function hasKeys(type: TypeDescription): boolean {
  if ('inner' in type) return hasKeys(type.inner);
  if (type.kind === 'map') return type.hasTextKeys || isNumeric(type.key);
  return ['class', 'object', 'record'].includes(type.kind);
}

const isRecord = (value: unknown) => Object.prototype.toString.call(value) === '[object Object]';

/** Whether a value has nothing that a form could spell. */
function isEmpty(value: any): boolean {
  if (isRecord(value)) return Object.values(value).every((part) => part === undefined);
  return typeof value === 'object' && (value?.size ?? value?.length ?? value?.byteLength) === 0;
}

function partsOf(value: unknown): unknown[] {
  const isContainer = Array.isArray(value) || isRecord(value);
  return [value, ...(isContainer ? Object.values(value as object).flatMap(partsOf) : [])];
}

/** Whether the type would read a value's text as something else. */
function isMisread(value: unknown, type: TypeDescription): boolean {
  const isText =
    typeof value !== 'number' && typeof value !== 'bigint' && typeof value !== 'boolean';
  if (typeof value === 'number' && !Number.isFinite(value)) return true;
  if (type.kind === 'choice') return !isText && type.values.includes(String(value));
  if (type.kind === 'union') return !isText;
  const isLoneItem = Array.isArray(value) && value.length === 1 && typeof value[0] !== 'object';
  return type.kind === 'any' && (!isText || isLoneItem);
}

/** Whether a dictionary's key would be taken for the way into its value. */
function isCutShort(key: string, dictionary: Place): boolean {
  const { type, role } = dictionary;
  const nests = 'item' in type && (hasKeys(type.item) || 'item' in type.item);
  return nests && (role === 'root' ? /[.[]/ : /[.[].*]|].*[.[]/).test(key);
}

/** The limits that docs/forms.md lists, each with some words of its refusal. */
function excludes({ type, role, field, parent, values }: Place): string | undefined {
  const isKeyed = (value: unknown) =>
    isRecord(value) || (value instanceof Map && hasKeys(type) && !value.has(null));
  if (role === 'root' && !values.every(isKeyed)) return 'root';
  const initial = field?.default;
  for (const value of type.kind === 'any' ? values.flatMap(partsOf) : values) {
    const isWhole = values.includes(value);
    if (isWhole && field && value === undefined) continue;
    if ((value ?? null) === null && !(isWhole && initial === null)) return 'null';
    const mayBeEmpty = isWhole && (role === 'root' || role === 'inner' || isEmpty(initial));
    if (isEmpty(value) && !mayBeEmpty) return 'empty';
    const isLooseRoot = type.kind === 'any' && role === 'root' && isWhole;
    if (isLooseRoot && Object.keys(value!).some((key) => /[.[]/.test(key))) return 'cannot spell';
    const keys = type.kind === 'any' && isRecord(value) ? Object.keys(value!) : [];
    if (keys.some((key) => /\p{Surrogate}/u.test(key))) return 'lone surrogate';
    const isByNumber = role === 'key' && values.every((key) => typeof key === 'number');
    if (isMisread(value, type)) return isByNumber ? 'would not load' : 'would load as';
    const text = value instanceof RegExp ? value.source : value;
    if (typeof text !== 'string') continue;
    if (/\p{Surrogate}/u.test(text)) return 'lone surrogate';
    if (role === 'key' && isCutShort(text, parent!)) return 'cannot spell this key';
  }
  return undefined;
}

describe('the conformance suite on forms', () => {
  const limits = { references: false, positions: false, subset: { excludes } };
  for (const { name, run } of archiveChecks(new FormArchive(), limits)) it(name, run);
});
