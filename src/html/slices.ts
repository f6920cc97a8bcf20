/** How long to work before input gets its turn, which may also have to wait for a slice of layout. */
export const SLICE_MS = 10;
