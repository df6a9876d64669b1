export { IS_LITTLE_ENDIAN, swapBytes } from './byte-order';
export { decodeUtf8, decodeWtf8 } from './decode-utf8';
export { encodeUtf8 } from './encode-utf8';
export { InputFeed } from './input-feed';
export { otherFormatOf } from './other-formats';
export { OutputBuffer, type OwnBytes } from './output-buffer';
export { TextCutter } from './text-cutter';
