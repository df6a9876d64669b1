import type { YAMLError } from 'yaml';

const TAB_CAUSE = 'a line is indented with a tab, and YAML allows only spaces';

/** What the line of an error may show, which then explains it better than the package's code. */
const SLIPS: readonly (readonly [line: RegExp, cause: string])[] = [
  [/^\t/, TAB_CAUSE],
  [/^```/, 'it is inside a Markdown fence. Remove the lines of backticks'],
  [/(?:^ *-?|:)\xa0/, 'a no-break space stands where YAML needs an ordinary one'],
];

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
  TAB_AS_INDENT: TAB_CAUSE,
  TAG_RESOLVE_FAILED: 'a tag is not valid. Text that starts with ! needs quotes',
};

/** Codes whose messages quote nothing, and tell more than the code does. */
const PLAIN_SPOKEN = ['BAD_INDENT', 'MISSING_CHAR'];

/** Why a parse failed on this line, in words that follow "The YAML is malformed:". */
export function causeOf({ code, message }: YAMLError, line: string): string {
  const slip = SLIPS.find(([pattern]) => pattern.test(line));
  if (slip) return slip[1];
  if (PLAIN_SPOKEN.includes(code)) return message[0].toLowerCase() + message.slice(1);
  return CAUSES[code] ?? 'this does not belong here. Check the indentation, quotes and brackets';
}
