export { archiveChecks, type ArchiveCheck, checkArchive } from './suite';
export type { FormatLimits } from './subject';
export type { Place } from './subset/places';
export type { Subset } from './subset/subset-subject';
