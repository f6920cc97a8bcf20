// What `node:assert/strict` means in tests/, by a scope in deno.json. Tests are not type-checked, so
// after a rename both sides of a comparison may be undefined, and it could never fail.
import { strict } from "node:assert";

/** Undefined, or an array or a plain object that holds nothing else. */
function isVacant(value: unknown): boolean {
  if (value === undefined) return true;
  const isPlain = Array.isArray(value) || value?.constructor === Object;
  const parts = isPlain ? Object.values(value!) : [];
  return parts.length > 0 && parts.every(isVacant);
}

type Comparison = (actual: unknown, expected: unknown, message?: string) => void;

function refusingVacant(compare: Comparison): Comparison {
  return function guarded(actual, ...rest) {
    try {
      compare(actual, ...rest);
      strict.ok(
        !isVacant(actual),
        "This compares nothing but undefined. Where that is meant, write `value === undefined`.",
      );
    } catch (error) {
      // The report then shows the line of the test.
      Error.captureStackTrace(error as Error, guarded);
      throw error;
    }
  };
}

const comparisons = Object.entries(strict).filter(([name]) => /equal$/i.test(name))
  .map(([name, compare]) => [name, refusingVacant(compare as Comparison)]);

const assert: typeof strict = Object.assign(
  strict.ok.bind(null),
  strict,
  Object.fromEntries(comparisons),
);
export default assert;
