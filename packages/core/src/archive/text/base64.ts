import type { Wording } from '../../base/error';

/** Standard base64, padded. */
export function toBase64(bytes: Uint8Array): string {
  let binary = '';
  // In pieces, since engines limit the number of arguments.
  for (let start = 0; start < bytes.length; start += 8192) {
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + 8192));
  }
  return btoa(binary);
}

/** The bytes of base64 in either alphabet, padded or not, or the reason why it is not base64. */
export function fromBase64(text: string): Uint8Array | Wording {
  let binary: string;
  try {
    binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  } catch {
    return ['Expected bytes as base64, found other text'];
  }
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
