export { CborArchive, type CborOptions } from './archive';
