import { optionProblems, type OptionRule } from '../../base/options';
import { annotationError } from '../../base/wording';
import { coerceText } from '../../archive/coerce';
import type { Literal, TypeDescription } from '../../archive/descriptions';
import type { Reader } from '../../archive/reader';
import type { Writer } from '../../archive/writer';
import type { Codec, Form } from '../../contract/codec';
import type { Compiler } from '../../contract/compiler';

/** The forms, parts and description of a type that has no parts and one form. */
export function scalar(
  description: TypeDescription,
  form: Form,
): Pick<Codec, 'forms' | 'parts' | 'describe'> {
  return { forms: () => [form], parts() {}, describe: () => description };
}

/** Every form that JSON has, for a type that may be written as anything. */
export function anyForms(more?: Partial<Form>): Form[] {
  return (['null', 'boolean', 'number', 'string', 'array', 'object'] as const).map((as) => ({
    as,
    ...more,
  }));
}

/** The forms of a type whose values are first turned into values of `codec`. */
export function convertedForms(codec: Codec): Form[] {
  return codec.forms().map((form) => ({ ...form, isConverted: true }));
}

/** Writes a JSON primitive so that it can be read back with no declared type. */
export function writeLiteral(writer: Writer, value: unknown): void {
  if (typeof value === 'string') writer.writeString(value);
  else if (typeof value === 'number') writer.writeUntypedNumber(value);
  else if (typeof value === 'boolean') writer.writeBoolean(value);
  else writer.writeNull();
}

/** Whether this is a JSON primitive. */
export function isLiteral(value: unknown): value is Literal {
  return (
    value === null ||
    typeof value === 'string' ||
    typeof value === 'boolean' ||
    Number.isFinite(value)
  );
}

/** Throws if a type's options are wrong. */
export function checkTypeOptions(options: unknown, rules: Record<string, OptionRule>): void {
  const problems = optionProblems(options, rules);
  if (problems.length > 0) throw annotationError(problems.join(' '));
}

/** With `coerce`: lets the codec for numbers or booleans load text too. */
export function coercing(codec: Codec, { options }: Compiler): Codec {
  if (!options.coerce) return codec;
  const loadText = (reader: Reader): unknown => {
    const start = reader.mark();
    const value = coerceText(reader.readString());
    if (codec.holds(value)) return value;
    reader.seek(start);
    return undefined;
  };
  return {
    ...codec,
    load: (reader, state) =>
      (reader.peek() === 'string' ? loadText(reader) : undefined) ?? codec.load(reader, state),
  };
}
