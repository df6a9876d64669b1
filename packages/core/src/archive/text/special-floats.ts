import { invalidValue } from '../../base/wording';

/**
 * For formats that follow JSON: the string that stands for NaN or an infinity, or else a refusal.
 * @param untyped Whether the value would be read back without a declared type, and so as a string.
 */
export function specialFloatText(value: number, allowed: boolean, untyped: boolean): string {
  if (allowed && !untyped) return String(value);
  throw invalidValue(
    `JSON has no ${value}`,
    untyped
      ? 'As text it would load as a string here. Declare the member as Number and set specialFloats: true.'
      : 'To write it as a string, set specialFloats: true.',
  );
}
