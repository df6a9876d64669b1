import { type ArchiveSettings, type Scalar, TreeWriter, type TypeDescription } from '@satsuma/core';
import { interpret, rootRefusal } from './interpret';
import { nameOf } from './names';
import { is, type Node } from './nodes';
import { checkNothingVanishes, checkReadBack } from './read-back';

/** Writes a form, and reads it back by the declared type to see that it means the same. */
export class FormWriter extends TreeWriter<Node, URLSearchParams> {
  private isEndingMap = false;

  constructor(
    private readonly type: TypeDescription | undefined,
    private readonly settings: ArchiveSettings,
  ) {
    super();
  }

  override endMap(): void {
    this.isEndingMap = true;
    super.endMap();
    this.isEndingMap = false;
  }

  protected scalar(value: Scalar, text: string): Node {
    return typeof value === 'number' || typeof value === 'bigint'
      ? { kind: 'number', text }
      : value;
  }

  protected array(items: Node[]): Node {
    return (this.isEndingMap && withNumbersAsKeys(items)) || { kind: 'array', items };
  }

  protected object(entries: [string, Node][]): Node {
    return { kind: 'object', entries };
  }

  protected document(root: Node): URLSearchParams {
    if (!is('object', root)) throw rootRefusal();
    const form = new URLSearchParams();
    append(form, undefined, root);
    if (this.type) checkReadBack(root, interpret([...form], this.type, this.settings));
    else checkNothingVanishes(root);
    return form;
  }
}

/** The pairs of a map as an object, if each key is a finite number. */
function withNumbersAsKeys(pairs: readonly Node[]): Node {
  const entries: [string, Node][] = [];
  for (const pair of pairs) {
    const [key, value] = is('array', pair) ? pair.items : [];
    if (!is('number', key) || !Number.isFinite(Number(key.text))) return undefined;
    entries.push([key.text, value]);
  }
  return { kind: 'object', entries };
}

function append(form: URLSearchParams, name: string | undefined, node: Node): void {
  if (is('object', node)) {
    for (const [key, value] of node.entries) append(form, nameOf(name, key), value);
  } else if (is('array', node)) {
    const isFlat = !node.items.some((item) => is('array', item) || is('object', item));
    node.items.forEach((item, at) => append(form, isFlat ? name : nameOf(name, at), item));
  } else if (node !== null) {
    form.append(name!, is('number', node) ? node.text : String(node));
  }
}
