import { Writer } from '@satsuma/core';
import { type Options, UsageError } from './arguments';
import { Copier } from './copier';
import { Documents } from './documents';
import { archiveOf, type Format, formatOfName, JSON_TEXT } from './formats';
import { Input } from './input';
import { isStandardOutput, writeOutput } from './output';
import { Progress } from './progress';
import { report } from './report';

const NEWLINE = Buffer.from('\n');

/** `satsuma convert`. Says whether it succeeded. */
export function convert(
  [input, output = '-']: readonly string[],
  options: Options,
): Promise<boolean> {
  const to = options.to ?? (isStandardOutput(output) ? JSON_TEXT : formatOfName(output));
  if (!to) throw new UsageError(`The extension of ${output} names no format. Add --to.`);
  const isToTerminal = isStandardOutput(output) && !!process.stdout.isTTY;
  if (to.isBinary && isToTerminal)
    throw new UsageError(
      'CBOR is binary, and not for a terminal. Name an output file, or pipe it.',
    );
  const { indent = isToTerminal ? 2 : 0 } = options;
  return withDocuments(input, options, new Progress(!isToTerminal), (documents) =>
    writeOutput(output, converted(documents, to, { ...options, indent })),
  );
}

/** `satsuma check`. Says whether all inputs are valid. */
export async function check(inputs: readonly string[], options: Options): Promise<boolean> {
  let areValid = true;
  for (const input of inputs) {
    const progress = new Progress(true);
    const isValid = await withDocuments(input, options, progress, async (documents) => {
      await readThrough(documents);
      progress.end();
      console.log(`${titleOf(input)}: valid ${documents.format.title}`);
    });
    areValid &&= isValid;
  }
  return areValid;
}

/** Opens an input for some work, and reports what goes wrong. */
async function withDocuments(
  name: string,
  options: Options,
  progress: Progress,
  work: (documents: Documents) => Promise<void>,
): Promise<boolean> {
  let input: Input | undefined;
  let documents: Documents | undefined;
  try {
    input = new Input(name, progress);
    await work((documents = await Documents.open(name, input, options)));
    progress.end();
    return true;
  } catch (error) {
    progress.end();
    if (error instanceof UsageError) throw error;
    report(titleOf(name), error, documents?.excerpt);
    return false;
  } finally {
    input?.close();
  }
}

async function* converted(
  documents: Documents,
  to: Format,
  { indent, specialFloats, round, path = [] }: Options,
): AsyncGenerator<Uint8Array, void> {
  const { format: from, settings } = documents;
  const archive = archiveOf(to, { indent: to.isSequence ? 0 : indent, specialFloats });
  const copier = new Copier({ from, to, archive, round });
  if (!documents.hasItems) {
    const writer = archive.createWriter(settings);
    copier.copy(await documents.whole(), writer, []);
    const output = writer.finish() as string | Uint8Array;
    yield typeof output === 'string' ? Buffer.from(output + '\n') : output;
    return;
  }
  const items = archive.createItemWriter!(settings, to.isSequence ? 'sequence' : 'array');
  let index = 0;
  const pauses = documents.each((reader) => {
    copier.copy(reader, items.beginItem(), [...path, index++]);
    items.endItem();
  });
  while (!(await pauses.next()).done) yield items.take();
  items.end();
  yield items.take();
  if (to === JSON_TEXT) yield NEWLINE;
}

async function readThrough(documents: Documents): Promise<void> {
  const route = { from: documents.format, to: JSON_TEXT, round: true, skipForeign: true };
  const copier = new Copier({ ...route, archive: { escapeKey: (key) => key } });
  const writer = new Discard();
  if (!documents.hasItems) return copier.copy(await documents.whole(), writer, []);
  let index = 0;
  const pauses = documents.each((reader) => copier.copy(reader, writer, [index++]));
  while (!(await pauses.next()).done);
}

function titleOf(name: string): string {
  return name === '-' ? '<stdin>' : name;
}

/** Takes any token and keeps none. */
class Discard extends Writer<void> {
  writeNull(): void {}
  writeBoolean(): void {}
  writeNumber(): void {}
  writeString(): void {}
  writeUntypedNumber(): void {}
  beginArray(): void {}
  endArray(): void {}
  beginObject(): void {}
  key(): void {}
  endObject(): void {}
  finish(): void {}
}
