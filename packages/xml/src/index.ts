export { XmlArchive, type XmlOptions } from './archive';
