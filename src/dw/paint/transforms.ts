// From a style's transform and perspective to matrices (css-transforms-2 §6).
import type { Matrix3d, Projection, Rect, Size } from "../../lout/geometry.ts";
import { evaluateLength } from "../style/length.ts";
import type { Style } from "../style/style.ts";
import type { LengthPair, TransformStep } from "../style/values.ts";
import {
  flatten,
  IDENTITY_3D,
  multiply3d,
  perspective3d,
  rotation3d,
  scaling3d,
  translation3d,
  widenTo3d,
} from "./matrix3d.ts";

const tangent = (degrees: number): number => Math.tan(degrees * Math.PI / 180);

function matrixOfStep(step: TransformStep, { width, height }: Size): Matrix3d {
  switch (step.kind) {
    case "translate":
      return translation3d(
        evaluateLength(step.by.x, width),
        evaluateLength(step.by.y, height),
        step.z ?? 0,
      );
    case "scale":
      return scaling3d(step.x, step.y, step.z);
    case "rotate":
      return rotation3d(step.axis, step.degrees);
    case "skew":
      return widenTo3d([1, tangent(step.y), tangent(step.x), 1, 0, 0]);
    case "perspective":
      return perspective3d(step.distance);
    case "matrix":
      return widenTo3d(step.matrix);
    case "matrix3d":
      return step.matrix;
  }
}

/** Percentages refer to `size`. */
export function matrixOfSteps(steps: readonly TransformStep[], size: Size): Matrix3d {
  return steps.reduce((matrix, step) => multiply3d(matrix, matrixOfStep(step, size)), IDENTITY_3D);
}

function about(matrix: Matrix3d, box: Rect, origin: LengthPair, z: number): Matrix3d {
  const x = box.x + evaluateLength(origin.x, box.width);
  const y = box.y + evaluateLength(origin.y, box.height);
  return multiply3d(multiply3d(translation3d(x, y, z), matrix), translation3d(-x, -y, -z));
}

/** The transform of a border box, in the coordinates that `box` is given in. */
export function transform3dOf(box: Rect, style: Style): Matrix3d {
  const { transform, transformOrigin, transformOriginZ } = style;
  if (transform.length === 0) return IDENTITY_3D;
  return about(matrixOfSteps(transform, box), box, transformOrigin, transformOriginZ);
}

/** The same, with no perspective from outside. Null for a box without a transform. */
export const transformOf = (box: Rect, style: Style): Projection | null =>
  style.transform.length === 0 ? null : flatten(transform3dOf(box, style));

/** What a box's `perspective` does to its children. */
export function perspectiveOf(box: Rect, { perspective, perspectiveOrigin }: Style): Matrix3d {
  if (perspective === null) return IDENTITY_3D;
  return about(perspective3d(perspective), box, perspectiveOrigin, 0);
}

/** Whether the depth of its children shows. */
export const hasDepth = (style: Style): boolean => style.perspective !== null || style.preserves3d;

/** Whether a box is a plane of its own, where its parent `hasDepth`. */
export const isPlane = (style: Style): boolean =>
  style.transform.length > 0 || style.preserves3d || style.backfaceVisibility === "hidden";
