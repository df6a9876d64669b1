import type { ErrorCode } from '@satsuma/core';
import { leadingSpace } from '../layout';

/** Why a text cannot be loaded. */
export interface Fault {
  readonly code: ErrorCode;
  readonly reason: string;
  readonly hint?: string;
}

const malformed = (reason: string, hint?: string): Fault => ({ code: 'syntax', reason, hint });

/** A web page, well formed or not. */
export const HTML: Fault = {
  code: 'syntax',
  reason: 'The input is HTML, not XML data. It may be an error page.',
};

const CUT_OFF: Fault = {
  code: 'unexpected-end',
  reason: 'Unexpected end of input: the XML is cut off',
};

/** The parser's complaints that quote the data, or that name no fix. */
const REWORDED: readonly (readonly [RegExp, string])[] = [
  [
    /^Named entity/,
    'No entity is expanded but &amp;, &lt;, &gt;, &quot; and &apos;. Write the character itself, or its number, as in &#160;.',
  ],
  [/^Unterminated reference/, 'In XML an ampersand must be written as &amp;.'],
  [
    /^(Invalid character$|Character reference resolves)/,
    'XML does not allow this character. Write it as \\uXXXX, in an element with type="escaped".',
  ],
  [
    /^XML declaration isn't/,
    'Nothing may come before the XML declaration, not even white space. A file holds one XML document.',
  ],
  [
    /^Extra content/,
    'More follows the root element. A file holds one XML document, with one root.',
  ],
];

/** How much of a text is looked at to recognize another format. */
const HEAD_SIZE = 1024;

/** Names the likely cause of the parser's `message` about `text[offset]`. */
export function diagnose(text: string, offset: number, message: string): Fault {
  const start = leadingSpace(text);
  const other = otherFormat(text.slice(start, start + HEAD_SIZE));
  if (other) return other;
  const complaint = message.slice(0, message.indexOf(' (line '));
  if (isCutOff(text.slice(offset), complaint)) return CUT_OFF;
  const reworded = REWORDED.find(([pattern]) => pattern.test(complaint));
  if (reworded) return malformed(reworded[1]);
  if (complaint.startsWith('Missing end tag') && text[offset + 1] !== '/') {
    return malformed('In XML text a less-than sign must be written as &lt;.');
  }
  return malformed(`The XML is malformed. ${complaint.slice(0, 200)}`);
}

function otherFormat(head: string): Fault | undefined {
  if (head === '') return { ...CUT_OFF, reason: 'Unexpected end of input: it is empty' };
  if (head.slice(0, 4).includes('\0')) {
    return malformed(
      'The input is binary, or UTF-16 that was decoded with the wrong encoding',
      'Load its bytes, with CborArchive if it is CBOR.',
    );
  }
  if (/^(<[?!][^<]*)*<(!doctype\s+html|html|head|body|h1)[\s>]/i.test(head)) return HTML;
  if (head[0] === '<') return undefined;
  if (/^ *(```|~~~)/m.test(head)) {
    return malformed(
      'The input is Markdown with a code fence, not bare XML',
      'Load only the text inside the fence.',
    );
  }
  if (/^([[{"]|(-?\d[\d.eE+-]*|true|false|null)\s*$)/.test(head)) {
    return malformed('The input is JSON, not XML', 'Use JsonArchive.');
  }
  return malformed(
    "The input is not XML, which starts with '<'",
    'If it is CBOR, load its bytes with CborArchive.',
  );
}

function isCutOff(rest: string, complaint: string): boolean {
  if (/^(Unclosed (CDATA|comment)|Unterminated processing)/.test(complaint)) return true;
  // Whatever else is left open, more input would have to bring a '>'.
  return !rest.includes('>') && !/^(Extra content|Named entity)/.test(complaint);
}
