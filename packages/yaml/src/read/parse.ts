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

/** By the package's code. Its own messages may quote the data, which ours never do. */
const CAUSES: Readonly<Record<string, string>> = {
  ALIAS_PROPS: 'an alias cannot have an anchor or a tag',
  BAD_ALIAS: 'an anchor or alias has no name. Text that starts with & or * needs quotes',
  BAD_DIRECTIVE: 'a line that starts with % is not a valid directive',
  BAD_DQ_ESCAPE:
    'a backslash in double quotes starts no known escape. Write it twice, or use single quotes',
  BAD_PROP_ORDER: 'an anchor or tag must come after the - or ? of its entry',
  BAD_SCALAR_START: 'text that starts with this character needs quotes',
  BLOCK_AS_IMPLICIT_KEY:
    'a value has a colon and a space in it and so needs quotes, or the next line is indented too far',
  BLOCK_IN_FLOW: 'a block cannot stand inside brackets or braces. One of them may be unclosed',
  KEY_OVER_1024_CHARS: 'a key of more than 1,024 characters needs a ? before it',
  MULTILINE_IMPLICIT_KEY: 'a key runs over several lines. It may lack a colon and a space',
  MULTIPLE_ANCHORS: 'a value has two anchors',
  MULTIPLE_TAGS: 'a value has two tags',
  TAB_AS_INDENT: 'a line is indented with a tab, and YAML allows only spaces',
  TAG_RESOLVE_FAILED: 'a tag is not valid. Text that starts with ! needs quotes',
};

/** Codes whose messages quote nothing, and tell more than the code does. */
const PLAIN_SPOKEN = ['BAD_INDENT', 'MISSING_CHAR'];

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
    throw error instanceof RangeError ? tooManyLevels(source.positionAt(0)) : error;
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
  let cause = PLAIN_SPOKEN.includes(code)
    ? message[0].toLowerCase() + message.slice(1)
    : (CAUSES[code] ?? 'this does not belong here. Check the indentation, quotes and brackets');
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
