import type { CorsMode } from "../../lout/page_rules.ts";
import type { Element } from "../dom/node.ts";

/** HTML §2.5.4: any other value, the empty one too, means "anonymous". */
export function corsModeOf(element: Element): CorsMode | undefined {
  if (!element.has("crossorigin")) return undefined;
  return element.keyword("crossorigin") === "use-credentials" ? "use-credentials" : "anonymous";
}
