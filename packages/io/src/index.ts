export { compressed, type CompressedOptions } from './compressed';
export { replaceFile } from './disk/replace-file';
export {
  type FileOptions,
  loadEachFile,
  type LoadEachFileOptions,
  loadFile,
  type LoadFileOptions,
  saveEachFile,
  type SaveEachFileOptions,
  saveFile,
  type SaveFileOptions,
} from './files';
export { buffered } from './filters/buffered';
export { checksum } from './filters/checksum';
export type { ByteTransform, Filter, Transform } from './filters/filter';
export { gzip, type GzipOptions } from './filters/gzip';
export {
  applyFilters,
  type ApplyFiltersOptions,
  undoFilters,
  type UndoFiltersOptions,
} from './streams';
