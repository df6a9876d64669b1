import { XmlElement } from '@rgrove/parse-xml';
import type { RecordShape } from '@satsuma/core';

/** A name without its namespace prefix. */
export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** The namespace of a name that stands on `element`. An undeclared prefix stands for itself. */
export function namespaceOf(name: string, element: XmlElement): string {
  const prefix = name.slice(0, Math.max(name.indexOf(':'), 0));
  const declaration = prefix ? 'xmlns:' + prefix : 'xmlns';
  for (let node: unknown = element; node instanceof XmlElement; node = node.parent) {
    if (declaration in node.attributes) return node.attributes[declaration];
  }
  return prefix;
}

/** Whether two elements have one name, whichever prefixes spell it. */
export function haveOneName(a: XmlElement, b: XmlElement): boolean {
  return a.name === b.name || (localName(a.name) === localName(b.name) && shareNamespace(a, b));
}

function shareNamespace(a: XmlElement, b: XmlElement): boolean {
  return namespaceOf(a.name, a) === namespaceOf(b.name, b);
}

/** How well an element's name fits a field. The best has the lowest number. */
const enum Fit {
  WholeName,
  SameNamespace,
  OtherNamespace,
}

/**
 * The field of each child that stands for one. A prefixed name stands for the field with its local
 * name, unless a sibling fits that field better: `<media:title>` yields to `<title>`.
 */
export function fieldsOf(
  parent: XmlElement,
  keyed: readonly (readonly [key: string, child: XmlElement])[],
  { indexes }: RecordShape,
): (number | undefined)[] {
  const best = new Map<number | undefined, Fit>();
  const claims = keyed.map(([key, child]): [field: number | undefined, Fit] => {
    // A key in an attribute is text, in which a colon means nothing.
    const isWhole = indexes.has(key) || key !== child.name;
    const field = indexes.get(isWhole ? key : localName(key));
    let fit = Fit.WholeName;
    if (!isWhole) fit = shareNamespace(child, parent) ? Fit.SameNamespace : Fit.OtherNamespace;
    best.set(field, Math.min(fit, best.get(field) ?? fit));
    return [field, fit];
  });
  return claims.map(([field, fit]) => (best.get(field) === fit ? field : undefined));
}
