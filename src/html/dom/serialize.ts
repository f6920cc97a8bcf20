import type { Attribute } from "../../css/mod.ts";
import { XLINK, XML } from "./node.ts";

const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
};

/** For text and for attribute values, in XML or HTML. Characters that XML forbids are dropped. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"]|[^\t\n\r -\ufffd]/g, (character) => ESCAPES[character] ?? "");
}

/** HTML's parser lets through names that XML's would refuse. */
export const isXmlName = (name: string): boolean => /^[a-z_][\w.-]*$/i.test(name);

/** With a space in front; "" for one that cannot be written, and for a namespace declaration. */
export function serializeAttribute({ name, value, namespace }: Attribute): string {
  const prefix = !namespace
    ? ""
    : namespace === XLINK
    ? "xlink:"
    : namespace === XML
    ? "xml:"
    : null;
  if (prefix === null || name === "xmlns" || !isXmlName(name)) return "";
  return ` ${prefix}${name}="${escapeMarkup(value)}"`;
}
