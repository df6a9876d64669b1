export { archiveChecks, type ArchiveCheck, checkArchive } from './suite';
export type { FormatLimits } from './subject';
