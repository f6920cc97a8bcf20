import type { ColorRamp } from "../../dw/graphics/canvas.ts";
import { pixelOf } from "./pixels.ts";

/** Twice as many as a channel has values, between any two stops. */
const STEPS = 512;
/** No premultiplied pixel has colour without alpha. */
const UNKNOWN = 1;

/** Looks up pixels on a ramp. It is quickest when each place is near the one before. */
export class RampSampler {
  private readonly tables: Int32Array[] = [];
  private readonly first: number;
  private readonly length: number;
  private readonly before: number;
  private readonly after: number;
  private index = 0;
  private start = Infinity;
  private end = -Infinity;
  private table: Int32Array = new Int32Array(0);

  /** The ramp has two stops or more. `isExact` goes without tables, for a few lookups. */
  constructor(private readonly ramp: ColorRamp, private readonly isExact: boolean) {
    const { offsets } = ramp;
    this.first = offsets[0];
    this.length = offsets[offsets.length - 1] - offsets[0];
    this.before = pixelOf(ramp.colorAt(0, 0));
    this.after = pixelOf(ramp.colorAt(offsets.length - 2, 1));
  }

  pixelAt(place: number): number {
    const { first, length } = this;
    if (this.ramp.repeats) place -= Math.floor((place - first) / length) * length;
    if (place < first) return this.before;
    if (!(place < first + length)) return this.after;
    if (place < this.start || place >= this.end) this.findStops(place);
    if (this.isExact) {
      return pixelOf(this.ramp.colorAt(this.index, (place - this.start) / (this.end - this.start)));
    }
    const step = (place - this.start) * (STEPS / (this.end - this.start)) + 0.5 | 0;
    const pixel = this.table[step];
    if (pixel !== UNKNOWN) return pixel;
    return this.table[step] = pixelOf(this.ramp.colorAt(this.index, step / STEPS));
  }

  /** `pixelAt` for a whole row.  */
  fillRow(places: Float64Array, output: Int32Array): void {
    for (let at = 0; at < places.length;) {
      output[at] = this.pixelAt(places[at]);
      at++;
      if (this.isExact) continue;
      // Go on without a search for as long as the places stay between the same two stops.
      const { start, end, table } = this;
      const perUnit = STEPS / (end - start);
      for (; at < places.length && places[at] >= start && places[at] < end; at++) {
        const pixel = table[(places[at] - start) * perUnit + 0.5 | 0];
        if (pixel === UNKNOWN) break;
        output[at] = pixel;
      }
    }
  }

  private findStops(place: number): void {
    const { offsets } = this.ramp;
    let low = 0;
    for (let high = offsets.length - 1; high - low > 1;) {
      const middle = low + high >> 1;
      if (offsets[middle] <= place) low = middle;
      else high = middle;
    }
    this.index = low;
    this.start = offsets[low];
    this.end = offsets[low + 1];
    this.table = this.tables[low] ??= new Int32Array(STEPS + 1).fill(UNKNOWN);
  }
}
