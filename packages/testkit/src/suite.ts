import { type Archive, checkOptions, SerializationError } from '@satsuma/core';
import { collectionChecks } from './checks/collections';
import { handlerChecks } from './checks/handlers';
import { isolationChecks } from './checks/isolation';
import { layoutChecks } from './checks/layouts';
import { limitChecks } from './checks/limits';
import { mismatchChecks } from './checks/mismatches';
import { recordChecks } from './checks/records';
import { referenceChecks } from './checks/references';
import { conversionChecks, scalarChecks } from './checks/scalars';
import { streamChecks } from './checks/streams';
import { subtypeChecks } from './checks/subtypes';
import { type Checks, type FormatLimits, LIMIT_RULES, Subject } from './subject';
import { classChecks } from './subset/classes';
import { combinationChecks } from './subset/combinations';
import { documentChecks, itemChecks } from './subset/documents';
import { SubsetSubject } from './subset/subset-subject';

/** One check of an archive. Hand it to a test runner as `it(check.name, check.run)`. */
export interface ArchiveCheck {
  readonly name: string;
  /** Rejects with an `Error` that says what the archive did wrong. */
  readonly run: () => Promise<void>;
}

const TOPICS: Record<string, Checks> = {
  scalars: { ...scalarChecks, ...conversionChecks },
  collections: collectionChecks,
  records: recordChecks,
  mismatches: mismatchChecks,
  limits: limitChecks,
  references: referenceChecks,
  subtypes: subtypeChecks,
  layouts: layoutChecks,
  handlers: handlerChecks,
  isolation: isolationChecks,
  streams: streamChecks,
};

/** For an archive that declares a subset. */
const SUBSET_TOPICS: Record<string, Checks<SubsetSubject>> = {
  scalars: scalarChecks,
  collections: collectionChecks,
  combinations: combinationChecks,
  classes: classChecks,
  documents: documentChecks,
  streams: itemChecks,
};

/** The conformance suite for one archive, with `jit` on and off. Nothing runs until it is asked to. */
export function archiveChecks<Output extends Input, Input>(
  archive: Archive<Output, Input>,
  limits?: FormatLimits,
): ArchiveCheck[] {
  checkOptions(limits, LIMIT_RULES);
  if (typeof archive?.createWriter !== 'function') {
    throw new SerializationError('usage', 'Expected an archive, such as new JsonArchive().');
  }
  if (limits?.subset && typeof limits.subset.excludes !== 'function') {
    throw new SerializationError('usage', 'A subset needs the function excludes.');
  }
  const list = <Of>(
    topics: Record<string, Checks<Of>>,
    Of: new (archive: Archive, limits: FormatLimits, options: { jit: boolean }) => Of,
  ): ArchiveCheck[] => {
    const streams = archive.createItemWriter ?? archive.createItemReader;
    const offered = Object.entries(topics).filter(([topic]) => streams || topic !== 'streams');
    return [true, false].flatMap((jit) =>
      offered.flatMap(([topic, checks]) =>
        Object.entries(checks).map(([title, check]) => ({
          name: `${topic}: ${title} (jit ${jit ? 'on' : 'off'})`,
          run: async () => check(new Of(archive as Archive, limits ?? {}, { jit })),
        })),
      ),
    );
  };
  return limits?.subset ? list(SUBSET_TOPICS, SubsetSubject) : list(TOPICS, Subject);
}

/**
 * Runs the whole suite with no test runner. Rejects with an `AggregateError` of all that failed.
 * @example
 * await checkArchive(new MyArchive(), { positions: false });
 */
export async function checkArchive<Output extends Input, Input>(
  archive: Archive<Output, Input>,
  limits?: FormatLimits,
): Promise<void> {
  const checks = archiveChecks(archive, limits);
  const failures: Error[] = [];
  for (const { name, run } of checks) {
    await run().catch((cause: unknown) => {
      const reason = cause instanceof Error ? cause.message : String(cause);
      failures.push(new Error(`${name}: ${reason}`, { cause }));
    });
  }
  if (failures.length === 0) return;
  const summary = `The archive failed ${failures.length} of ${checks.length} checks:`;
  throw new AggregateError(failures, [summary, ...failures.map((one) => one.message)].join('\n'));
}
