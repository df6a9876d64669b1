export { YamlArchive, type YamlOptions } from './archive';
