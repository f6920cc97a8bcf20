// The transforms between two lists (css-transforms-1 §9, css-transforms-2 §15).
import { matrixOfSteps } from "../../dw/paint/transforms.ts";
import type { TransformStep } from "../../dw/style/values.ts";
import type { Size } from "../../lout/geometry.ts";
import { isPlanar, mixMatrices } from "./matrices.ts";
import { mix, mixLengths } from "./mixing.ts";

type Steps = readonly TransformStep[];
type Rotation = Extract<TransformStep, { kind: "rotate" }>;

function identityLike(step: TransformStep): TransformStep {
  switch (step.kind) {
    case "translate":
      return { kind: "translate", by: { x: 0, y: 0 } };
    case "scale":
      return { kind: "scale", x: 1, y: 1, z: 1 };
    case "rotate":
      return { ...step, degrees: 0 };
    case "skew":
      return { kind: "skew", x: 0, y: 0 };
    case "perspective":
      return { kind: "perspective", distance: Infinity };
    default:
      return { kind: "matrix", matrix: [1, 0, 0, 1, 0, 0] };
  }
}

function commonAxis(a: Rotation, b: Rotation): readonly number[] | null {
  if (a.degrees === 0) return b.axis;
  const [sizeA, sizeB] = [Math.hypot(...a.axis), Math.hypot(...b.axis)];
  const isSame = a.axis.every((part, at) => Math.abs(part / sizeA - b.axis[at] / sizeB) < 1e-6);
  return isSame || b.degrees === 0 ? a.axis : null;
}

function mixAsMatrices(from: Steps, to: Steps, progress: number, size: Size): TransformStep | null {
  const m = mixMatrices(matrixOfSteps(from, size), matrixOfSteps(to, size), progress);
  if (!m || !isPlanar(m)) return m && { kind: "matrix3d", matrix: m };
  return { kind: "matrix", matrix: [m[0], m[1], m[4], m[5], m[12], m[13]] };
}

/** Null unless the two can be mixed argument by argument. */
function mixArguments(a: TransformStep, b: TransformStep, progress: number): TransformStep | null {
  const between = (from: number, to: number): number => mix(from, to, progress);
  if (a.kind === "translate" && b.kind === a.kind) {
    const by = { x: mixLengths(a.by.x, b.by.x, progress), y: mixLengths(a.by.y, b.by.y, progress) };
    return { kind: a.kind, by, z: between(a.z ?? 0, b.z ?? 0) };
  }
  if (a.kind === "scale" && b.kind === a.kind) {
    return { kind: a.kind, x: between(a.x, b.x), y: between(a.y, b.y), z: between(a.z, b.z) };
  }
  if (a.kind === "skew" && b.kind === a.kind) {
    return { kind: a.kind, x: between(a.x, b.x), y: between(a.y, b.y) };
  }
  if (a.kind === "perspective" && b.kind === a.kind) {
    const strength = between(1 / Math.max(1, a.distance), 1 / Math.max(1, b.distance));
    return { kind: a.kind, distance: 1 / Math.max(0, strength) };
  }
  if (a.kind !== "rotate" || b.kind !== a.kind) return null;
  const axis = commonAxis(a, b);
  return axis && { kind: a.kind, axis, degrees: between(a.degrees, b.degrees) };
}

const primitiveOf = ({ kind }: TransformStep): string => kind === "matrix3d" ? "matrix" : kind;

/** Percentages refer to `size`. Null if a matrix among them has no inverse. */
export function mixTransforms(from: Steps, to: Steps, progress: number, size: Size): Steps | null {
  const steps: TransformStep[] = [];
  for (let at = 0; at < Math.max(from.length, to.length); at++) {
    const a = from[at] ?? identityLike(to[at]);
    const b = to[at] ?? identityLike(a);
    if (primitiveOf(a) !== primitiveOf(b)) {
      const rest = mixAsMatrices(from.slice(at), to.slice(at), progress, size);
      return rest && [...steps, rest];
    }
    const step = mixArguments(a, b, progress) ?? mixAsMatrices([a], [b], progress, size);
    if (!step) return null;
    steps.push(step);
  }
  return steps;
}
