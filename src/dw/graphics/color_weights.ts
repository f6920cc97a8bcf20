// The colour matrices of filter-effects-1 §9.6: three rows of weights for red, green and blue.
export const IDENTITY_WEIGHTS: readonly number[] = [1, 0, 0, 0, 1, 0, 0, 0, 1];
const LUMA = [0.2126, 0.7152, 0.0722];
const GRAY = [...LUMA, ...LUMA, ...LUMA];
const HUE_SINE = [-0.213, -0.715, 0.928, 0.143, 0.14, -0.283, -0.787, 0.715, 0.072];

export const toward = (goal: readonly number[], share: number): number[] =>
  IDENTITY_WEIGHTS.map((weight, index) => weight + (goal[index] - weight) * share);

export const saturation = (amount: number): number[] => toward(GRAY, 1 - amount);

export function hueRotation(degrees: number): number[] {
  const angle = degrees * Math.PI / 180;
  return saturation(Math.cos(angle))
    .map((weight, index) => weight + HUE_SINE[index] * Math.sin(angle));
}
