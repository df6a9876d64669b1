/** Whether a value is an object with keys, and not an array. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/**
 * Whether a value is a parsed query, path or multipart form. Express, Fastify and Multer give those
 * as objects that do not inherit from `Object`, which `JSON.parse` never does.
 */
export function isParsedText(value: unknown): boolean {
  return (
    isRecord(value) && !('hasOwnProperty' in (Object.getPrototypeOf(value) ?? Object.create(null)))
  );
}

/** A parsed query as fields again, or `undefined` if it holds anything but text. */
export function fieldsOf(data: unknown): URLSearchParams | undefined {
  const fields = new URLSearchParams();

  function add(key: string, value: unknown): boolean {
    if (typeof value === 'string') {
      fields.append(key, value);
      return true;
    }
    if (Array.isArray(value)) {
      const isFlat = value.every((item) => typeof item === 'string');
      return (
        value.length > 0 &&
        value.every((item, index) => add(isFlat ? key : `${key}[${index}]`, item))
      );
    }
    const entries = isRecord(value) ? Object.entries(value) : [];
    return entries.length > 0 && entries.every(([name, inner]) => add(`${key}[${name}]`, inner));
  }

  const isText =
    isRecord(data) &&
    Object.entries(data).every(([key, value]) => value === undefined || add(key, value));
  return isText ? fields : undefined;
}

/** Whether a key of the data is one of these, or leads into one as `address[city]` does. */
export function isUnder(key: string, keys: readonly string[], isText: boolean): boolean {
  return keys.includes(key) || (isText && keys.includes(key.split(/[.[]/, 1)[0]));
}
