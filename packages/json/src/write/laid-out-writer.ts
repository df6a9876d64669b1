import { type Scalar, specialFloatText, TreeWriter } from '@satsuma/core';
import type { JsonStyle } from './style';

/** Writes JSON with `indent` or `sortKeys`. Each node is the text of its value. */
export class LaidOutWriter extends TreeWriter<string, string> {
  constructor(private readonly style: JsonStyle) {
    super();
  }

  override writeBigInt(value: bigint): void {
    if (this.style.bareBigInts) this.writeUntypedNumber(value);
    else super.writeBigInt(value);
  }

  override writeNumberText(text: string): void {
    this.add(text);
  }

  override writeNumber(value: number): void {
    if (Number.isFinite(value)) super.writeNumber(value);
    else this.writeString(specialFloatText(value, this.style.specialFloats, false));
  }

  protected scalar(value: Scalar, text: string): string {
    if (typeof value === 'number' && !Number.isFinite(value)) specialFloatText(value, false, true);
    return typeof value === 'string' ? JSON.stringify(value) : text;
  }

  protected array(items: string[], depth: number): string {
    return '[' + this.lines(items, depth) + ']';
  }

  protected object(entries: [string, string][], depth: number): string {
    if (this.style.sortKeys) entries.sort(([a], [b]) => (a < b ? -1 : 1));
    const colon = this.style.indent ? ': ' : ':';
    return (
      '{' +
      this.lines(
        entries.map(([key, value]) => JSON.stringify(key) + colon + value),
        depth,
      ) +
      '}'
    );
  }

  protected document(root: string): string {
    return this.style.escape(root);
  }

  /** Joined with `+`, which does not copy, so that deep nesting stays linear. */
  private lines(items: string[], depth: number): string {
    if (items.length === 0) return '';
    const { indent } = this.style;
    const outer = indent && '\n' + indent.repeat(depth);
    return (
      outer + indent + items.reduce((text, item) => text + ',' + outer + indent + item) + outer
    );
  }
}
