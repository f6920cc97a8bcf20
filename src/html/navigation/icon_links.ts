// Where a page's icon is (HTML, "Link type icon").
import { splitOnSpaces } from "../dom/microsyntax.ts";
import type { Element } from "../dom/node.ts";
import { childElements, firstChildNamed } from "../dom/traversal.ts";
import type { Tree } from "../dom/tree.ts";
import type { ImageRequest } from "../host.ts";
import type { FetchClient } from "../policy/fetch_client.ts";

const MOST_TRIED = 3;
/** Sharp on a screen of scale 2, and still a small file. */
const BEST_SIDE = 32;

interface IconOwner extends FetchClient {
  readonly tree: Tree;
  readonly links: { resolve(href: string): URL | null };
}

/** The best first. A page that names none may have one at its server's root. */
export function iconRequests(page: IconOwner): ImageRequest[] {
  const head = page.tree.root && firstChildNamed(page.tree.root, "head");
  const named = (head ? [...childElements(head)] : [])
    .filter((link) => link.tag === "link" && splitOnSpaces(link.keyword("rel")).includes("icon"))
    .sort((a, b) => misfit(a) - misfit(b))
    .flatMap((link) => link.keyword("href") && page.links.resolve(link.attribute("href")!) || []);
  const usual = /^https?:$/.test(page.url.protocol) ? [new URL("/favicon.ico", page.url)] : [];
  const { initiator, topLevel, policy, activity: { signal } } = page;
  return (named.length > 0 ? named : usual).slice(0, MOST_TRIED)
    .map((url) => ({ url, initiator, topLevel, rules: policy.rulesFor("image"), signal }));
}

/** SVG comes last, since its decoder is the dearest to load. */
function misfit(link: Element): number {
  if (/svg/.test(link.keyword("type")) || /\.svg($|[?#])/.test(link.keyword("href"))) return 100;
  const side = parseInt(link.keyword("sizes")) || BEST_SIDE + 1;
  return side < BEST_SIDE ? 3 : Math.log2(side / BEST_SIDE);
}
