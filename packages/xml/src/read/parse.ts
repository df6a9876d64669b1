import {
  parseXml,
  type XmlDocument,
  XmlDocumentType,
  type XmlElement,
  XmlError,
} from '@rgrove/parse-xml';
import { type ArchiveSettings, positionInText, SerializationError } from '@satsuma/core';
import { diagnose, type Fault, HTML } from './diagnose';

/** A well-formed document. */
export interface ParsedDocument {
  readonly text: string;
  readonly root: XmlElement;
}

/** Parses a document. No entity is expanded but XML's own five, and nothing is fetched. */
export function parseDocument(text: string, { maxDepth }: ArchiveSettings): ParsedDocument {
  const refusal = ({ code, reason, hint }: Fault, offset: number): SerializationError =>
    new SerializationError(code, reason, { ...positionInText(text, offset), hint });
  let document: XmlDocument;
  try {
    document = parseXml(text, {
      includeOffsets: true,
      preserveCdata: true,
      preserveDocumentType: true,
    });
  } catch (error) {
    // The parser's own error is not kept as the cause, since it quotes the data.
    if (error instanceof XmlError) {
      const offset = offsetOfCharacter(text, error.pos);
      throw refusal(diagnose(text, offset, error.message), offset);
    }
    // The parser is recursive, and throws nothing else but the overflow of the stack.
    const offset = offsetOfDepth(text, maxDepth);
    const reason =
      offset === undefined
        ? 'The call stack ran out before maxDepth did.'
        : `The nesting is deeper than maxDepth (${maxDepth}), and than the XML parser can follow.`;
    throw refusal({ code: 'limit', reason }, offset ?? 0);
  }
  const root = document.root!;
  if (root.name.toLowerCase() === 'html') throw refusal(HTML, root.start);
  const doctype = document.children.find((node) => node instanceof XmlDocumentType);
  // They can give attributes default values, which the parser would leave out.
  if (doctype?.internalSubset?.trim()) {
    const reason =
      'The declarations in a DOCTYPE are never applied, and no custom entity is expanded. Remove them.';
    throw refusal({ code: 'syntax', reason }, doctype.start);
  }
  return { text, root };
}

/** The parser's errors count code points, where its nodes count code units. */
function offsetOfCharacter(text: string, index: number): number {
  let offset = 0;
  for (let left = index; left > 0; left--) offset += text.codePointAt(offset)! > 0xffff ? 2 : 1;
  return offset;
}

/** Where the first element below `depth` others seems to start. It only places an error. */
function offsetOfDepth(text: string, depth: number): number | undefined {
  let open = 0;
  for (const { 0: found, index } of text.matchAll(/<\/|\/>|<(?![!?])/g)) {
    open += found === '<' ? 1 : -1;
    if (open > depth) return index;
  }
  return undefined;
}
