import { isAlias, isScalar, isSeq, type Pair, type ParsedNode, type YAMLMap } from 'yaml';
import { MOST_LEVELS, tooManyLevels } from '../limits';
import { Anchors } from './anchors';
import {
  type Content,
  entriesOf,
  type Entry,
  itemsOf,
  type Node,
  shortTag,
  UNKNOWN_TAG,
} from './node';
import { parseDocument } from './parse';
import { scalarContent } from './scalars';
import type { Source } from './source';

type ParsedPair = Pair<ParsedNode, ParsedNode | null>;

/** The values of an input, with aliases and merge keys resolved, or `undefined` if it has none. */
export function buildTree(source: Source, maxAliasValues: number): Node | undefined {
  const document = parseDocument(source);
  if (!document) return undefined;
  const isOld = document.directives.yaml.version === '1.1';
  return new TreeBuilder(source, new Anchors(source, maxAliasValues), isOld).node(
    document.contents!,
    0,
  );
}

class TreeBuilder {
  constructor(
    private readonly source: Source,
    private readonly anchors: Anchors,
    private readonly isOld: boolean,
  ) {}

  node(parsed: ParsedNode, depth: number): Node {
    const offset = offsetOf(parsed);
    if (isAlias(parsed)) return this.anchors.resolve(parsed.source, offset);
    const tag = shortTag(parsed.tag);
    return this.anchors.define(parsed.anchor, () => {
      if (isScalar(parsed)) {
        const text = parsed.source;
        return {
          offset,
          text,
          content: scalarContent(text, tag, parsed.type === 'PLAIN', this.isOld),
        };
      }
      if (depth >= MOST_LEVELS) throw tooManyLevels(this.source.positionAt(offset));
      const content = isSeq(parsed)
        ? this.sequence(parsed.items as ParsedNode[], tag, depth + 1)
        : this.mapping(parsed.items, tag, depth + 1);
      return { offset, content };
    });
  }

  private sequence(parsed: ParsedNode[], tag: string | undefined, depth: number): Content {
    const items = parsed.map((item) => this.node(item, depth));
    return [undefined, '!', '!!seq'].includes(tag) ? { kind: 'array', items } : UNKNOWN_TAG;
  }

  private mapping(parsed: ParsedPair[], tag: string | undefined, depth: number): Content {
    const pairs = parsed.map(({ key, value }): [Node, Node] => [
      this.key(key, depth),
      value ? this.node(value, depth) : { offset: offsetOf(key), content: null },
    ]);
    if (tag === '!!set')
      return pairs.every(([, value]) => value.content === null)
        ? { kind: 'array', items: pairs.map(([key]) => key) }
        : { kind: 'other', description: 'a !!set whose keys have values' };
    if (![undefined, '!', '!!map'].includes(tag)) return UNKNOWN_TAG;
    if (pairs.some(([key]) => key.text === undefined || key.content === UNKNOWN_TAG))
      return {
        kind: 'other',
        description:
          'a mapping with a key that is not text (text that starts with {{ needs quotes)',
      };
    const entries = pairs.map(([key, value]): Entry => [key.text!, value]);
    const [merge, again] = parsed.filter(isMerge);
    if (again) {
      const reason =
        'The merge key << is repeated. To merge several mappings, list them: <<: [*a, *b]';
      throw this.source.error('repeated-key', reason, again.key.range[0]);
    }
    return {
      kind: 'object',
      entries: merge ? this.merged(entries, parsed.indexOf(merge)) : entries,
    };
  }

  private key(parsed: ParsedNode, depth: number): Node {
    // YAML takes such a space for part of the key, so the line would pass for an unknown key.
    if (isScalar(parsed) && parsed.type === 'PLAIN' && /^\s/.test(parsed.source)) {
      const reason =
        'The YAML is malformed: a key starts with a no-break space or another invisible character';
      throw this.source.error('syntax', reason, parsed.range[0]);
    }
    return this.node(parsed, depth);
  }

  /** Replaces the merge key at `index`. The mapping's own keys win, and then the earlier source. */
  private merged(entries: Entry[], index: number): Entry[] {
    const [[, value]] = entries.splice(index, 1);
    const taken = new Set(entries.map(([key]) => key));
    const added = (itemsOf(value) ?? [value]).flatMap((mapping) => {
      const offered = entriesOf(mapping);
      if (!offered) {
        const reason = 'The merge key << takes a mapping, or a list of mappings';
        throw this.source.error('type-mismatch', reason, mapping.offset);
      }
      this.anchors.countCopies(offered.length, mapping.offset);
      // A key that one source repeats stays repeated, so that the load refuses it.
      const fresh = offered.filter(([key]) => !taken.has(key));
      for (const [key] of fresh) taken.add(key);
      return fresh;
    });
    return entries.slice(0, index).concat(added, entries.slice(index));
  }
}

/** Older versions of the package give no range to the mapping in `[a: 1]`, which starts at its key. */
function offsetOf(parsed: ParsedNode): number {
  return parsed.range?.[0] ?? offsetOf((parsed as YAMLMap.Parsed).items[0].key);
}

function isMerge({ key }: ParsedPair): boolean {
  if (!isScalar(key)) return false;
  return key.source === '<<' && key.type === 'PLAIN' && key.tag === undefined;
}
