// The sizes that the user has dragged elements to. They outlast the elements' styles and boxes.
import { modifyStyle, type Style } from "../../dw/style/style.ts";
import type { Size } from "../../lout/geometry.ts";
import type { Element } from "../dom/node.ts";

const sizes = new WeakMap<Element, Partial<Size>>();

export function rememberUserSize(element: Element, size: Partial<Size>): void {
  sizes.set(element, { ...sizes.get(element), ...size });
}

export function withUserSize(element: Element, style: Style): Style {
  const size = style.resize === "none" ? undefined : sizes.get(element);
  return size ? modifyStyle(style, size) : style;
}
