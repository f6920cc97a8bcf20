// What the pointer and the focus cannot reach (HTML §6.3).
import { flatAncestry } from "./flat_tree.ts";
import type { Element } from "./node.ts";
import type { Tree } from "./tree.ts";

/** All outside a modal dialog is inert, and the dialog escapes the `inert` of its ancestors. */
export function isInert({ modalDialog }: Tree, element: Element): boolean {
  for (const at of flatAncestry(element)) {
    if (at.has("inert")) return true;
    if (at === modalDialog) return false;
  }
  return modalDialog !== null;
}
