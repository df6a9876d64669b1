/** Whether typed arrays on this machine have their low byte first. */
export const IS_LITTLE_ENDIAN = /* @__PURE__ */ (() =>
  new Uint8Array(Uint16Array.of(1).buffer)[0] === 1)();

/** Reverses the bytes of each element, in place. */
export function swapBytes(bytes: Uint8Array, elementSize: number): void {
  for (let at = 0; at < bytes.length; at += elementSize)
    bytes.subarray(at, at + elementSize).reverse();
}
