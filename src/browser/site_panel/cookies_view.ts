import type { Control } from "../../fltk_like/controls/control.ts";
import { Column } from "../../fltk_like/controls/stack.ts";
import { dialogButton } from "../../fltk_like/dialogs/sheet.ts";
import type { Cookie } from "../../net/cookies/cookie.ts";
import type { CookieJar } from "../../net/cookies/jar.ts";
import { captioned, IconButton, listItem, listOf, paragraph } from "./parts.ts";

export function cookieSummary(jar: CookieJar, host: string): string {
  const { accepted, held } = jar.list(host);
  const counts = [[accepted.length, "accepted"], [held.length, "held, unsent"]] as const;
  return counts.filter(([count]) => count > 0).map((pair) => pair.join(" ")).join(", ") || "None";
}

/** It shows no values: one may be as good as a password. `removed` is called after a deletion. */
export function cookiesView(jar: CookieJar, host: string, removed: () => void): Control {
  const view = new Column();
  const remove = (cookies: readonly Cookie[]): void => {
    const place = view.tabStops().findIndex(({ hasFocus }) => hasFocus);
    jar.remove(cookies);
    removed();
    fill();
    const stops = view.tabStops();
    if (place >= 0) (stops[place] ?? stops.at(-1))?.focus(true);
  };
  const fill = (): void => {
    const { accepted, held } = jar.list(host);
    const all = [...accepted, ...held];
    if (all.length === 0) return view.setChildren([paragraph("This site has no cookies.")]);
    const rowOf = (cookie: Cookie): Control =>
      listItem(
        cookie.name || "(no name)",
        `${held.includes(cookie) ? "Held, unsent" : lifeOf(cookie, jar)} · ${scopeOf(cookie)}`,
        new IconButton({ icon: "trash", tooltip: "Delete", action: () => remove([cookie]) }),
      );
    const deleteAll = dialogButton("Delete all", false, () => remove(all));
    view.setChildren([captioned(cookieSummary(jar, host), deleteAll), ...listOf(all, rowOf)]);
  };
  fill();
  return view;
}

function scopeOf({ domain, isHostOnly, path }: Cookie): string {
  return (isHostOnly ? "" : "*.") + domain + (path === "/" ? "" : path);
}

function lifeOf(cookie: Cookie, jar: CookieJar): string {
  if (cookie.expires === null || !jar.isSaved(cookie)) return "Until Mulita closes";
  return `Until ${new Date(cookie.expires).toISOString().slice(0, 10)}`;
}
