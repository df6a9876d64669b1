/** What is wrong with the data and, if there is one, what the programmer can do about it. */
export type Wording = readonly [reason: string, hint?: string];

/** For input that goes on after its one document. */
export const MORE_DATA: Wording = [
  'More data follows the CBOR document',
  "For several documents, use loadEach with framing: 'sequence'.",
];

/** The reason for refusing bytes that break a rule of CBOR itself. */
export function malformedReason(found: string): string {
  return `The CBOR is malformed: found ${found}`;
}

/** The words for a stream that would have to hold more than `maxItemSize`. */
export function sizeWording(what: string, maxItemSize: number): Wording {
  return [
    `${what} longer than the limit of ${maxItemSize} bytes`,
    'If that is expected, raise maxItemSize.',
  ];
}
