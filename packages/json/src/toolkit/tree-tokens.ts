import {
  type PathSegment,
  SerializationError,
  type TokenReader,
  type TokenWriter,
} from '@satsuma/core';
import { below } from './errors';
import { isJsonNumber, NumberText } from './number';
import { type Container, isContainer, type Node, setChild, sizeOf, walk } from './tree';

/** Writes a tree to any archive. */
export function writeTree(writer: TokenWriter, tree: Node): void {
  walk<Node>(
    tree,
    (node, step) => {
      if (typeof step === 'string') writer.key(step);
      if (!isContainer(node)) return void writeScalar(writer, node);
      if (Array.isArray(node)) writer.beginArray(sizeOf(node));
      else writer.beginObject(sizeOf(node));
      return node.entries();
    },
    (node) => (Array.isArray(node) ? writer.endArray() : writer.endObject()),
  );
}

function writeScalar(writer: TokenWriter, node: Exclude<Node, Container>): void {
  if (node === null) writer.writeNull();
  else if (typeof node === 'string') writer.writeString(node);
  else if (typeof node === 'boolean') writer.writeBoolean(node);
  else writer.writeNumberText(checkFinite(node.text));
}

function checkFinite(text: string): string {
  if (isJsonNumber(text)) return text;
  throw new SerializationError('invalid-value', `JSON has no ${text}`, { hint: 'Replace it.' });
}

/** Reads a tree from any archive, without recursion. */
export function readTree(reader: TokenReader, admitsNaN: boolean): Node {
  const open: Container[] = [];
  const path: PathSegment[] = [];
  try {
    const root = begin(reader, admitsNaN);
    if (isContainer(root)) open.push(root);
    for (let container; (container = open.at(-1));) {
      const step = nextStep(reader, container);
      if (step === undefined) {
        open.pop();
        path.pop();
        continue;
      }
      path.push(step);
      const node = begin(reader, admitsNaN);
      setChild(container, step, node);
      if (isContainer(node)) open.push(node);
      else path.pop();
    }
    return root;
  } catch (error) {
    throw below(path, error);
  }
}

/** Steps to the next child, or past the end of the container. */
function nextStep(reader: TokenReader, container: Container): PathSegment | undefined {
  if (Array.isArray(container)) return reader.hasItem() ? container.length : void reader.endArray();
  return reader.nextKey() ?? void reader.endObject();
}

/** Reads a scalar, or the start of a container. */
function begin(reader: TokenReader, admitsNaN: boolean): Node {
  const kind = reader.peek();
  switch (kind) {
    case 'null':
      return reader.readNull();
    case 'boolean':
      return reader.readBoolean();
    case 'string':
      return reader.readString();
    case 'number': {
      const text = reader.readNumberText();
      return new NumberText(admitsNaN ? text : checkFinite(text));
    }
    case 'array':
      reader.beginArray();
      return [];
    case 'object':
      reader.beginObject();
      return new Map();
  }
  throw new SerializationError('type-mismatch', `A JsonValue has no kind for this value (${kind})`);
}
