// Finds var(), env(), attr() and if() in a value, and checks their form.
import { type Component, type Components, containsComponent } from "./component.ts";

export const isSubstitution = ({ type, name }: Component): boolean =>
  type === "function" && (name === "var" || name === "env" || name === "attr" || name === "if");

export const hasSubstitution = (value: Components): boolean =>
  containsComponent(value, isSubstitution);

export const readsAttributes = (value: Components): boolean =>
  containsComponent(value, ({ type, name }) => type === "function" && name === "attr");

const isStray = (item: Component): boolean => item.isDelim("!") || item.isDelim(";");

export function isMalformed(item: Component): boolean {
  if (!isSubstitution(item) || item.name === "if") return item.type === "bad";
  const { name, children } = item;
  if (children[0]?.type !== "ident" || children.some(isStray)) return true;
  return name === "var" &&
    (!/^--[^]/.test(children[0].text) || children[1]?.isDelim(",") === false);
}

/** Whether a custom property, or a value with substitutions, is valid before they are made. */
export function isDeclarationValue(value: Components, isCustom: boolean): boolean {
  if (!isCustom && value.length > 1 && value.some(({ type }) => type === "{")) return false;
  return !value.some(isStray) && !containsComponent(value, isMalformed);
}
