// One property's computed value, taken out of a style and put back into another.
import type { ComputedStyle } from "../cascade/computed_style.ts";
import type { ComputedValues } from "../computed/values.ts";
import type { Declaration } from "../properties/declaration.ts";
import type { Longhand } from "../properties/property.ts";
import type { Components } from "../syntax/component.ts";
import { NO_SOURCE } from "../syntax/stream.ts";
import type { StyleEnvironment } from "../cascade/style_environment.ts";

/** A custom property goes by its name. */
export type Animated = Longhand | string;

/** Of a longhand, a style that has only the fields which it copies. Null is an invalid variable. */
export type PropertyValue = ComputedValues | Components | null;

export function valueIn(
  style: ComputedStyle,
  property: Animated,
  { registrations }: StyleEnvironment,
): PropertyValue {
  if (typeof property === "string") {
    const { variables } = style;
    return variables ? variables.get(property) : registrations.get(property)?.initial ?? null;
  }
  const fields = { box: {} } as ComputedValues;
  // A field may be a record that several properties share, each with a part of its own.
  for (const key of property.valueFields) Object.assign(fields, { [key]: {} });
  property.copy(style, fields);
  return fields;
}

export function declarationOf(
  property: Animated,
  value: PropertyValue,
  isImportant: boolean,
): Declaration {
  if (typeof property !== "string") {
    return {
      property,
      isImportant,
      value: ({ style }) => property.copy(value as ComputedValues, style),
    };
  }
  const components = value as Components | null;
  return {
    property,
    isImportant,
    value: components ? { name: property, components, source: NO_SOURCE } : "initial",
  };
}

/** Each computing of `min()` and the like makes a new function, so those are told apart by trial. */
const TRIAL_BASES = [0, 0.5, 100, 300, 700, 1200, 2000, 100_000];

export function isSame(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (typeof a === "function" && typeof b === "function") {
    return a.length > 0 && TRIAL_BASES.every((base) => Object.is(a(base, base), b(base, base)));
  }
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length &&
    keys.every((key) => isSame(Reflect.get(a, key), Reflect.get(b, key)));
}
