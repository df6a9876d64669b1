// A YAML archive, on the base classes for formats whose library builds and parses a tree.
// The yaml package is recursive, so nesting near the default maxDepth gets a `limit` error.
import {
  Archive,
  type ArchiveSettings,
  decodeText,
  positionInText,
  type Scalar,
  SerializationError,
  type TreeContent,
  TreeReader,
  TreeWriter,
} from 'satsuma/core';
import * as YAML from 'yaml';

export class YamlArchive extends Archive<string, string | Uint8Array> {
  createWriter() {
    return new YamlWriter();
  }

  createReader(input: string | Uint8Array, settings: ArchiveSettings) {
    return new YamlReader(decodeText(input), settings);
  }
}

class YamlWriter extends TreeWriter<YAML.Node, string> {
  protected scalar(value: Scalar, text: string) {
    const node = new YAML.Scalar(value);
    // A large number needs its exponent, or it would come back as a bigint in `t.any`.
    if (typeof value === 'number' && text.includes('e')) node.format = 'EXP';
    // Quotes keep line breaks and invisible characters exactly.
    if (typeof value === 'string' && /[\p{C}\u2028\u2029]/u.test(value)) node.type = 'QUOTE_DOUBLE';
    return node;
  }

  protected array(items: YAML.Node[]) {
    return Object.assign(new YAML.YAMLSeq(), { items });
  }

  protected object(entries: [string, YAML.Node][]) {
    const items = entries.map(([key, value]) => new YAML.Pair(this.scalar(key, key), value));
    return Object.assign(new YAML.YAMLMap(), { items });
  }

  protected document(root: YAML.Node) {
    return YAML.stringify(root, { lineWidth: 0, doubleQuotedAsJSON: true });
  }
}

class YamlReader extends TreeReader<YAML.ParsedNode | null> {
  constructor(
    private readonly text: string,
    settings: ArchiveSettings,
  ) {
    // The core finds repeated keys, and in linear time.
    const options = { intAsBigInt: true, stringKeys: true, uniqueKeys: false, prettyErrors: false };
    const { contents, errors, warnings } = YAML.parseDocument(text, options);
    const [error] = [...errors, ...warnings];
    if (error) {
      // The library's message may quote the data, so only its code is shown.
      const code = error.code === 'RESOURCE_EXHAUSTION' ? 'limit' : 'syntax';
      const position = positionInText(text, error.pos[0]);
      throw new SerializationError(code, `The YAML cannot be read: ${error.code}`, position);
    }
    super(contents, settings);
  }

  protected open(node: YAML.ParsedNode | null): TreeContent<YAML.ParsedNode | null> {
    if (node === null) return null;
    if (YAML.isAlias(node)) return { kind: 'other', description: 'a YAML alias' };
    if (node.tag) return { kind: 'other', description: 'a value with a YAML tag' };
    if (YAML.isSeq(node)) return { kind: 'array', items: node.items };
    if (YAML.isMap(node)) {
      return { kind: 'object', entries: node.items.map(({ key, value }) => [String(key), value]) };
    }
    // Decimals are handed over as text, so that the declared type decides how they are read.
    const isDecimal = typeof node.value !== 'string' && /^[-+]?\.?\d[\d.e+-]*$/i.test(node.source);
    return isDecimal ? { kind: 'number', text: node.source } : (node.value as Scalar);
  }

  protected override positionOf(node: YAML.ParsedNode | null) {
    return node ? positionInText(this.text, node.range[0]) : {};
  }
}
