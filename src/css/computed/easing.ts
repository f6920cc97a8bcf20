export interface EasingPoint {
  readonly input: number;
  readonly output: number;
}

/** A computed easing function (css-easing-2). */
export type Easing =
  | { readonly kind: "linear"; readonly points: readonly EasingPoint[] }
  /** x1, y1, x2 and y2. */
  | { readonly kind: "bezier"; readonly controls: readonly number[] }
  | {
    readonly kind: "steps";
    readonly count: number;
    readonly jumpsAtStart: boolean;
    readonly jumpsAtEnd: boolean;
  };
