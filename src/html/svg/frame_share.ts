// Counts the SVG that a frame draws without a pause: each drawing may be cheap, and the page not.

/** In path segments. A frame is all that is drawn in one go. */
let spent = 0;

/** Counts `cost` if the frame then stays within `most`, and answers whether it does. */
export function frameAffords(cost: number, most: number): boolean {
  if (spent + cost > most) return false;
  if (spent === 0) queueMicrotask(() => spent = 0);
  spent += cost;
  return true;
}
