export { MsgpackArchive, type MsgpackOptions } from './archive';
