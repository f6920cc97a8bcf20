/** How long to work before input and painting get their turn. */
export const SLICE_MS = 20;
