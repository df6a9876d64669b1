/** Any typed array. */
export interface TypedArray extends ArrayBufferView {
  readonly BYTES_PER_ELEMENT: number;
  readonly length: number;
  /** The name of its built-in class, such as `Float64Array`. */
  readonly [Symbol.toStringTag]: string;
  [index: number]: number | bigint;
}

/** The class of a typed array. */
export interface TypedArrayClass {
  readonly name: string;
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): TypedArray;
  new (buffer: ArrayBuffer, byteOffset?: number, length?: number): TypedArray;
}
