import { countWhile } from "../../../lout/bisect.ts";

/** Where coordinates move to. Those in between follow in proportion, and none overtakes another. */
export class AxisMap {
  private readonly from: number[] = [];
  private readonly to: number[] = [];

  has(place: number): boolean {
    return this.from.includes(place);
  }

  /** Earlier moves win. */
  add(place: number, target: number): void {
    const { from, to } = this;
    const at = countWhile(from.length, (index) => from[index] < place);
    if (from[at] === place || target < to[at - 1] || target > to[at]) return;
    from.splice(at, 0, place);
    to.splice(at, 0, target);
  }

  apply(place: number): number {
    const { from, to } = this;
    if (from.length === 0) return place;
    const at = countWhile(from.length, (index) => from[index] < place);
    if (at === 0) return place + to[0] - from[0];
    if (at === from.length) return place + to[at - 1] - from[at - 1];
    return to[at - 1] + (place - from[at - 1]) * (to[at] - to[at - 1]) / (from[at] - from[at - 1]);
  }
}
