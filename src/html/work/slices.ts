import { afterTransfers } from "../../lout/transfers.ts";

/** How long to work before input gets its turn, which may also have to wait for a slice of layout. */
export const SLICE_MS = 10;

let lastSlice: Promise<void> = Promise.resolve();

/** Documents take turns, with events between, or the slices of many frames and tabs would add up. */
export function nextSlice(): Promise<void> {
  return lastSlice = lastSlice.then(afterTransfers);
}
