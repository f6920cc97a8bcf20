import { LIMITS } from "../../src/lout/limits.ts";

/** For a limit that would take too long to reach. Each test file has a table of its own. */
export function lowerLimit(name: keyof typeof LIMITS, value: number) {
  const original = LIMITS[name].value;
  Object.assign(LIMITS[name], { value });
  return { [Symbol.dispose]: () => void Object.assign(LIMITS[name], { value: original }) };
}
