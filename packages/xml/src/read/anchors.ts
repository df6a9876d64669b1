import { XmlElement } from '@rgrove/parse-xml';

/** The place just after one anchor of an element. An element has two if a handler's value has one too. */
export interface Anchor {
  readonly id: string;
  readonly element: XmlElement;
  /** Its place among the anchors of its element, outermost first. */
  readonly index: number;
}

const NONE: readonly Anchor[] = [];

/** Every `anchor` of a document, so that a `ref` finds it wherever it is. */
export class Anchors {
  readonly byId = new Map<string, Anchor>();
  private readonly byElement = new Map<XmlElement, Anchor[]>();

  constructor(root: XmlElement, refuseRepeated: (anchor: Anchor) => never) {
    // In document order, so that of two equal anchors the second is refused.
    const waiting = [root];
    for (let element; (element = waiting.pop());) {
      const ids = element.attributes.anchor?.match(/\d+/g);
      if (ids) this.add(element, ids, refuseRepeated);
      for (let index = element.children.length - 1; index >= 0; index--) {
        const child = element.children[index];
        if (child instanceof XmlElement) waiting.push(child);
      }
    }
  }

  on(element: XmlElement): readonly Anchor[] {
    return this.byElement.get(element) ?? NONE;
  }

  private add(element: XmlElement, ids: string[], refuseRepeated: (anchor: Anchor) => never): void {
    const anchors = ids.map((id, index) => ({ id, element, index }));
    this.byElement.set(element, anchors);
    for (const anchor of anchors) {
      if (this.byId.has(anchor.id)) refuseRepeated(anchor);
      this.byId.set(anchor.id, anchor);
    }
  }
}
