import { formatNumber, type RecordShape, specialFloatText } from '@satsuma/core';

/** Writes what `JsonWriter` writes with no options, for the types that need no feature, by joining strings. */
export class SmallWriter {
  private text = '';
  /** What goes before the next value or key. */
  private separator = '';

  writeNull = (): void => this.put('null');
  writeBoolean = (value: boolean): void => this.put(String(value));
  writeString = (value: string): void => this.put(JSON.stringify(value));
  writeDate = (time: number): void => this.writeString(new Date(time).toISOString());
  writeNumberText = (text: string): void => this.put(text);
  writeNumber = (value: number | bigint, untyped = false): void =>
    this.put(
      typeof value === 'bigint' || Number.isFinite(value)
        ? formatNumber(value, untyped)
        : specialFloatText(value, false, untyped),
    );
  writeUntypedNumber = (value: number | bigint): void => this.writeNumber(value, true);

  beginArray = (): void => this.put('[', '');
  beginSet = this.beginArray;
  beginMap = this.beginArray;
  beginEntry = this.beginArray;
  endArray = (): void => this.close(']');
  endMap = this.endArray;
  endEntry = this.endArray;

  beginObject = (): void => this.put('{', '');
  beginRecord = this.beginObject;
  key = (key: string): void => this.put(JSON.stringify(key), ':');
  field = (shape: RecordShape, index: number): void => this.key(shape.keys[index]);
  absent = (): void => {};
  endObject = (): void => this.close('}');
  endRecord = this.endObject;

  finish = (): string => this.text;

  private put(token: string, separator = ','): void {
    this.text += this.separator + token;
    this.separator = separator;
  }

  private close(bracket: string): void {
    this.separator = '';
    this.put(bracket);
  }
}
