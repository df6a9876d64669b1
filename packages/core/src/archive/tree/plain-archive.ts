import { describeValue } from '../../base/wording';
import { builtInName, type Dictionary, isObject, setOwn } from '../../base/objects';
import { checkOptions } from '../../base/options';
import { Archive, type ArchiveSettings } from '../archive';
import type { Reader } from '../reader';
import { specialFloatText } from '../text/special-floats';
import type { Writer } from '../writer';
import { type TreeContent, TreeReader } from './tree-reader';
import { type Scalar, TreeWriter } from './tree-writer';

/** The options of `PlainArchive`. */
export interface PlainOptions {
  /** Saves NaN and the infinities as strings, and loads them, instead of refusing them. */
  readonly specialFloats?: boolean;
}

/** The JSON form as plain values, for frameworks that parse and print the body themselves. */
export class PlainArchive extends Archive<unknown> {
  private readonly specialFloats: boolean;

  constructor(options?: PlainOptions) {
    super();
    checkOptions(options, { specialFloats: 'boolean' });
    this.specialFloats = options?.specialFloats ?? false;
  }

  createWriter(): Writer<unknown> {
    return new PlainWriter(this.specialFloats);
  }

  createReader(input: unknown, settings: ArchiveSettings): Reader {
    return new PlainReader(input, settings, this.specialFloats);
  }
}

class PlainWriter extends TreeWriter<unknown, unknown> {
  constructor(private readonly specialFloats: boolean) {
    super();
  }

  override writeNumber(value: number): void {
    if (Number.isFinite(value)) super.writeNumber(value);
    else this.writeString(specialFloatText(value, this.specialFloats, false));
  }

  override writeUntypedNumber(value: number | bigint): void {
    if (typeof value === 'bigint' || Number.isFinite(value)) super.writeUntypedNumber(value);
    else specialFloatText(value, this.specialFloats, true);
  }

  protected scalar(value: Scalar): unknown {
    return value;
  }

  protected array(items: unknown[]): unknown {
    return items;
  }

  protected object(entries: [string, unknown][]): unknown {
    const object: Dictionary = {};
    for (const [key, value] of entries) setOwn(object, key, value);
    return object;
  }

  protected document(root: unknown): unknown {
    return root;
  }
}

class PlainReader extends TreeReader<unknown> {
  constructor(
    root: unknown,
    settings: ArchiveSettings,
    private readonly specialFloats: boolean,
  ) {
    super(root, settings);
  }

  override readNumber(): number {
    const text = this.specialFloats && this.peek() === 'string' && this.readString();
    return text && /^(NaN|-?Infinity)$/.test(text) ? Number(text) : super.readNumber();
  }

  protected open(node: unknown): TreeContent<unknown> {
    if (Array.isArray(node)) return { kind: 'array', items: node };
    if (builtInName(node) === 'Object')
      return { kind: 'object', entries: Object.entries(node as object) };
    if (builtInName(node) === 'Date') return node as Date;
    if (typeof node === 'number' && !Number.isFinite(node) && !this.specialFloats) {
      return { kind: 'other', description: `${node}, which needs specialFloats: true` };
    }
    return isObject(node) || typeof node === 'function' || typeof node === 'symbol'
      ? { kind: 'other', description: describeValue(node) }
      : (node as Scalar);
  }
}
