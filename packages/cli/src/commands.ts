import { type Options, UsageError } from './arguments';
import { Copier } from './copier';
import { Documents, SETTINGS, type Take } from './documents';
import { type Format, formatOfName, isGzipName, JSON_SYNTAX, JSON_TEXT } from './formats';
import { Input } from './input';
import { isStandardOutput, writeOutput } from './output';
import { Progress } from './progress';
import { Refusal } from './refusal';
import { report } from './report';
import { Discard, HeldArray } from './writers';

const NEWLINE = Buffer.from('\n');

/** `satsuma convert`. Says whether it succeeded. */
export function convert(
  [input, output = '-']: readonly string[],
  options: Options,
): Promise<boolean> {
  const to = options.to ?? (isStandardOutput(output) ? JSON_TEXT : formatOfName(output));
  if (!to) throw new UsageError(`The extension of ${output} names no format. Add --to.`);
  const isToTerminal = isStandardOutput(output) && !!process.stdout.isTTY;
  if (to.syntax.isBinary && isToTerminal)
    throw new UsageError(
      `${to.syntax.title} is binary, and not for a terminal. Name an output file, or pipe it.`,
    );
  const { indent = isToTerminal ? 2 : 0 } = options;
  return withDocuments(input, options, new Progress(!isToTerminal), false, (documents) =>
    writeOutput(output, converted(documents, to, to.isSequence ? 0 : indent)),
  );
}

/** `satsuma check`. Says whether all inputs are valid. */
export async function check(inputs: readonly string[], options: Options): Promise<boolean> {
  let areValid = true;
  for (const input of inputs) {
    const progress = new Progress(true);
    const isValid = await withDocuments(input, options, progress, true, async (documents) => {
      await readThrough(documents);
      progress.end();
      console.log(`${titleOf(input)}: valid ${documents.format.title}`);
    });
    areValid &&= isValid;
  }
  return areValid;
}

/**
 * Opens an input for some work, and reports what goes wrong.
 * @param isStrict Whether a file must be compressed if its name says so.
 */
async function withDocuments(
  name: string,
  options: Options,
  progress: Progress,
  isStrict: boolean,
  work: (documents: Documents) => Promise<void>,
): Promise<boolean> {
  let input: Input | undefined;
  let documents: Documents | undefined;
  try {
    input = new Input(name, progress);
    const wasCompressed = await input.unwrap();
    if (isGzipName(name) && !wasCompressed) {
      if ((await input.peek(() => true)).length === 0)
        throw new Refusal('unexpected-end', 'The file is empty, which no gzip file is');
      if (isStrict)
        throw new Refusal('encoding', 'The file is named .gz, but is not compressed with gzip');
    }
    await work((documents = await Documents.open(name, input, options)));
    progress.end();
    return true;
  } catch (error) {
    progress.end();
    if (error instanceof UsageError) throw error;
    report(titleOf(name), error, documents);
    return false;
  } finally {
    input?.close();
  }
}

async function* converted(
  documents: Documents,
  to: Format,
  indent: number,
): AsyncGenerator<Uint8Array, void> {
  const { format: from, archive: source, options } = documents;
  const { specialFloats, references } = options;
  // A map of MessagePack stays a map, and does not become an array of pairs.
  const nativeMaps = from.syntax === to.syntax && !references;
  const target = await to.syntax.archive({ indent, specialFloats, nativeMaps });
  const copier = new Copier({ from, to, source, target, options, isCheck: false });
  if (await documents.hasItems(to.isSequence)) {
    const items =
      target.createItemWriter?.(SETTINGS, to.isSequence ? 'sequence' : 'array') ??
      new HeldArray(target.createWriter(SETTINGS));
    const pauses = documents.each((reader, path) => {
      copier.copy(reader, items.beginItem(), path);
      items.endItem();
    }, false);
    while (!(await pauses.next()).done) yield items.take();
    items.end();
    yield items.take();
    if (to === JSON_TEXT) yield NEWLINE;
  } else {
    const writer = target.createWriter(SETTINGS);
    await documents.whole((reader, path) => copier.copy(reader, writer, path));
    const output = writer.finish();
    yield typeof output === 'string' ? Buffer.from(output) : output;
    if (to.syntax === JSON_SYNTAX) yield NEWLINE;
  }
}

async function readThrough(documents: Documents): Promise<void> {
  const { format: from, archive, options } = documents;
  const copier = new Copier({
    from,
    to: JSON_TEXT,
    source: archive,
    target: { escapeKey: (key) => key },
    options: { ...options, references: !!options.references },
    isCheck: true,
  });
  const writer = new Discard();
  const take: Take = (reader, path) => copier.copy(reader, writer, path);
  if (!(await documents.hasItems(false))) return documents.whole(take);
  const pauses = documents.each(take, true);
  while (!(await pauses.next()).done);
}

function titleOf(name: string): string {
  return name === '-' ? '<stdin>' : name;
}
