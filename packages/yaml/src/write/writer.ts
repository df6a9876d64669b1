import { formatNumber, Writer } from '@satsuma/core';
import { MOST_LEVELS, tooManyLevels } from '../limits';
import { spellBlock, spellNumber, spellText } from './spelling';

/** YAML allows 1,024 characters before a colon, and some readers count them in bytes. */
const LONGEST_SIMPLE_KEY = 256;

/** Years that a YAML 1.1 timestamp can have, and that Python has too. */
const TIMESTAMP_YEAR = /^(?!0000)\d{4}-/;

/** An open sequence or mapping. */
interface Level {
  readonly isMapping: boolean;
  /** What comes before each entry that starts a line. */
  readonly indent: string;
  isEmpty: boolean;
}

/**
 * Writes YAML in block style. It does not use the `yaml` package, so the same value gives the same
 * text whichever version of that is installed.
 */
export class YamlWriter extends Writer<string> {
  private text = '';
  private readonly levels: Level[] = [];
  /** The tag of the next scalar, with a space after it. */
  private tag = '';

  writeNull(): void {
    this.scalar('null');
  }

  writeBoolean(value: boolean): void {
    this.scalar(String(value));
  }

  writeNumber(value: number): void {
    this.writeUntypedNumber(value);
  }

  override writeBigInt(value: bigint): void {
    this.writeUntypedNumber(value);
  }

  writeUntypedNumber(value: number | bigint): void {
    this.scalar(spellNumber(formatNumber(value, true)));
  }

  /** The spelling has to stay, so one that YAML 1.1 would misread gets a tag. */
  override writeNumberText(text: string): void {
    this.scalar(spellNumber(text) === text ? text : '!!float ' + text);
  }

  writeString(value: string): void {
    const level = this.levels.at(-1);
    this.scalar((level && spellBlock(value, level.indent + '  ')) ?? spellText(value));
  }

  override writeDate(time: number): void {
    const text = new Date(time).toISOString();
    this.scalar(TIMESTAMP_YEAR.test(text) ? text : spellText(text));
  }

  override writeBytes(bytes: Uint8Array): void {
    this.tag = '!!binary ';
    super.writeBytes(bytes);
    this.tag = '';
  }

  beginArray(): void {
    this.open(false);
  }

  endArray(): void {
    if (this.levels.pop()!.isEmpty) this.inline('[]');
  }

  beginObject(): void {
    this.open(true);
  }

  key(key: string): void {
    const spelled = spellText(key);
    const { indent } = this.levels.at(-1)!;
    this.beginLine(
      spelled.length > LONGEST_SIMPLE_KEY ? `? ${spelled}\n${indent}:` : spelled + ':',
    );
  }

  endObject(): void {
    if (this.levels.pop()!.isEmpty) this.inline('{}');
  }

  finish(): string {
    return this.text + '\n';
  }

  private scalar(spelled: string): void {
    this.beginValue();
    this.inline(this.tag + spelled);
  }

  private open(isMapping: boolean): void {
    if (this.levels.length >= MOST_LEVELS) throw tooManyLevels();
    this.beginValue();
    this.levels.push({ isMapping, indent: '  '.repeat(this.levels.length), isEmpty: true });
  }

  private beginValue(): void {
    if (this.levels.at(-1)?.isMapping === false) this.beginLine('- ');
  }

  /** Starts an entry. The first shares the line of the dash before it, and starts the document's first. */
  private beginLine(start: string): void {
    const level = this.levels.at(-1)!;
    const staysOnLine = level.isEmpty && !this.levels.at(-2)?.isMapping;
    this.text += staysOnLine ? start : '\n' + level.indent + start;
    level.isEmpty = false;
  }

  /** Adds a value to the line of its key or dash. */
  private inline(spelled: string): void {
    this.text += this.levels.at(-1)?.isMapping ? ' ' + spelled : spelled;
  }
}
