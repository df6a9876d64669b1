import type { SerializationError } from '@satsuma/core';
import {
  type Document,
  type EmptyStream,
  isScalar,
  parseAllDocuments,
  visit,
  type YAMLError,
} from 'yaml';
import { tooManyLevels } from '../limits';
import { causeOf } from './causes';
import type { Source } from './source';

/** The package only finds the structure. Scalars, tags, merges and repeated keys are left to us. */
const STRUCTURE_ONLY = {
  schema: 'failsafe',
  resolveKnownTags: false,
  merge: false,
  uniqueKeys: false,
  prettyErrors: false,
} as const;

// eslint-disable-next-line no-control-regex
const CONTROL_CHARACTER = /[\0-\x08\x0b-\x1f]/;

/** The one document of an input, or `undefined` if it has only comments and `---`. */
export function parseDocument(source: Source): Document.Parsed | undefined {
  const control = source.text.search(CONTROL_CHARACTER);
  if (control >= 0)
    throw source.error(
      'syntax',
      'The input has a control character, which YAML does not allow',
      control,
    );
  const documents = parseAll(source);
  if ('empty' in documents && documents.errors.length > 0)
    throw refusal(source, documents.errors[0]);
  for (const document of documents)
    if (document.errors.length > 0) throw refusal(source, document.errors[0], document);
  const [first, second] = documents.filter((document) => !isBlank(document));
  if (!second) return first;
  const hint = 'Split the input at each --- and load the parts one by one.';
  throw source.error('syntax', 'The input has more than one YAML document', second.range[0], hint);
}

function parseAll(source: Source): Document.Parsed[] | EmptyStream {
  try {
    return parseAllDocuments(source.text, STRUCTURE_ONLY);
  } catch (error) {
    // The package throws when it runs out of stack, and its older versions at some bad escapes.
    if (/stack|recursion/.test(String(error))) throw tooManyLevels(source.positionAt(0));
    throw source.error('syntax', 'The YAML is malformed', 0);
  }
}

function isBlank({ contents }: Document.Parsed): boolean {
  return (
    !contents || (isScalar(contents) && contents.range[0] === contents.range[1] && !contents.tag)
  );
}

function refusal(source: Source, error: YAMLError, document?: Document): SerializationError {
  const { code, message } = error;
  let [offset] = error.pos;
  if (code === 'RESOURCE_EXHAUSTION') return tooManyLevels(source.positionAt(offset));
  let cause = causeOf(error, source.lineAt(offset));
  if (document && message.startsWith('Missing closing')) {
    cause = 'a quote is never closed';
    offset = startOfScalar(document, offset);
  }
  return source.error('syntax', `The YAML is malformed: ${cause}`, offset);
}

/** The package reports an unclosed quote where it gave up, which may be many lines later. */
function startOfScalar(document: Document, end: number): number {
  let start = end;
  visit(document, {
    Scalar(_, { range }) {
      if (range?.[1] === end) start = Math.min(start, range[0]);
    },
  });
  return start;
}
