import { XmlCdata, XmlElement, type XmlText } from '@rgrove/parse-xml';
import { leadingSpace, trailingSpace } from '../layout';

/**
 * The text of an element that has no child elements. Where an editor has put it on lines of its
 * own, between the lines of the tags, the white space around it is layout.
 */
export function textOf(element: XmlElement, pieces: readonly XmlText[]): string {
  const text = pieces.length === 1 ? pieces[0].text : pieces.map((piece) => piece.text).join('');
  if (!text.includes('\n')) return text;
  const [first, last] = [pieces[0], pieces.at(-1)!];
  if (first instanceof XmlCdata || last instanceof XmlCdata) return text;
  const before = first.text.slice(0, leadingSpace(first.text));
  const after = last.text.slice(trailingSpace(last.text));
  const isLaidOut = before.includes('\n') && after.includes('\n') && !preservesSpace(element);
  return isLaidOut ? text.slice(before.length, text.length - after.length) : text;
}

function preservesSpace(element: XmlElement): boolean {
  for (let node: unknown = element; node instanceof XmlElement; node = node.parent) {
    const space = node.attributes['xml:space'];
    if (space) return space === 'preserve';
  }
  return false;
}
