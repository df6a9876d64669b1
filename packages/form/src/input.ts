import { SerializationError } from '@satsuma/core';

/**
 * What a form loads from: a query string, with or without its `?`, `URLSearchParams`, `FormData`, or
 * a flat object such as `process.env`, whose values are strings or arrays of strings.
 */
export type FormInput = string | URLSearchParams | FormData | Readonly<Record<string, unknown>>;

/** @internal One name with one value. A value that is not text is refused only if it is loaded. */
export type Pair = readonly [name: string, value: unknown];

/** @internal The pairs of any kind of input, in their order. */
export function pairsOf(input: FormInput): Pair[] {
  if (typeof input === 'string') return parseQuery(input);
  // By name, since polyfills and other realms have classes of their own.
  const kind = Object.prototype.toString.call(input).slice(8, -1);
  if (kind === 'URLSearchParams' || kind === 'FormData')
    return [...(input as unknown as Iterable<Pair>)].filter(([, value]) => !isUnchosenFile(value));
  if (kind !== 'Object')
    throw new SerializationError('type-mismatch', 'Expected a form or a query', {
      hint: 'Give a query string, URLSearchParams, FormData or a flat object of strings.',
    });
  return Object.entries(input).flatMap(([name, values]) =>
    [values]
      .flat()
      .filter((value) => value !== undefined && !isUnchosenFile(value))
      .map((value): Pair => [name, value]),
  );
}

/** A browser sends a file with no name and no content for a file input that was left alone. */
function isUnchosenFile(value: unknown): boolean {
  const file = value as { name?: unknown; size?: unknown } | null;
  return file?.name === '' && file.size === 0;
}

/** As `URLSearchParams` does, except that it would turn bytes that are not UTF-8 into U+FFFD. */
function parseQuery(text: string): Pair[] {
  // Either would be one unknown name, and load as a form with nothing in it.
  if (/^(https?:\/)?\/[^=&?]*(\?|$)/.test(text))
    throw new SerializationError('syntax', 'Expected a query string, found a whole address', {
      hint: 'Load its searchParams.',
    });
  if (/^\s*\{\s*"/.test(text))
    throw new SerializationError('syntax', 'Expected a form, found JSON', {
      hint: 'Load it with JsonArchive.',
    });
  const parts = text.replace(/^\?/, '').split('&').filter(Boolean);
  return parts.map((part) => {
    const at = part.includes('=') ? part.indexOf('=') : part.length;
    return [decode(part.slice(0, at)), decode(part.slice(at + 1))];
  });
}

function decode(text: string): string {
  try {
    // A % that starts no escape stands for itself.
    return decodeURIComponent(text.replaceAll('+', ' ').replace(/%(?![\da-f]{2})/gi, '%25'));
  } catch {
    throw new SerializationError('encoding', 'The form has percent escapes that are not UTF-8', {
      hint: 'Serve the page as UTF-8, or give the form accept-charset="utf-8".',
    });
  }
}
