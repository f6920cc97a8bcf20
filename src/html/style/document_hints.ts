import type { FrameOwner } from "../dom/frame_owner.ts";
import { parseLegacyColor } from "../dom/microsyntax.ts";
import type { Tree } from "../dom/tree.ts";

const LINK_STATES = { link: ":link", vlink: ":visited", alink: ":any-link:active" };

/** The rules that attributes stand for where they style other elements than their own. */
export function documentHints(
  tree: Tree,
  owner: FrameOwner | null,
  colorScheme: string | null,
): string {
  let rules = "";
  for (const [name, state] of Object.entries(LINK_STATES)) {
    const color = parseLegacyColor(tree.body?.attribute(name) ?? "");
    if (color) rules += `:where(a${state}) { color: ${color} }`;
  }
  if (colorScheme && /^[\w\s-]+$/.test(colorScheme)) {
    rules += `:where(:root) { color-scheme: ${colorScheme} }`;
  }
  const { marginWidth = null, marginHeight = null } = owner ?? {};
  if (marginWidth !== null) {
    rules += `:where(body) { margin-left: ${marginWidth}px; margin-right: ${marginWidth}px }`;
  }
  if (marginHeight !== null) {
    rules += `:where(body) { margin-top: ${marginHeight}px; margin-bottom: ${marginHeight}px }`;
  }
  return rules;
}
