/**
 * Tells V8 that each field of `sample`'s class may change, and hold any kind of value. Otherwise it
 * finds that out a field at a time, in the middle of a page, and each time throws away the optimised
 * code that reads the class. `sample` is spoilt.
 */
export function loosenFields(sample: object): void {
  const fields = sample as Record<string, unknown>;
  for (const name in fields) fields[name] = typeof fields[name] === "number" ? null : 0;
}
