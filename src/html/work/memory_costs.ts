/** Bytes of heap, measured, with all that is made of each: the copies of text, styles and boxes. */
export const BYTES_FOR = { character: 3, element: 1300, attribute: 80 } as const;
