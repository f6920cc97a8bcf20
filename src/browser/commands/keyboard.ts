// Browsing without a pointer.
import { type BrowserCommand, type CommandContext, hasPage } from "../window/command.ts";

const hints = () => import("../keyboard/hints.ts");

const FOCUS_MOVES = (["Up", "Down", "Left", "Right"] as const).map((key): BrowserCommand => ({
  name: `focus-${key.toLowerCase()}`,
  title: `Move the focus ${key.toLowerCase()}`,
  keys: [`Shift+${key}`],
  run: async ({ window, count }) =>
    (await import("../keyboard/direction.ts")).moveFocus(window, key, count),
}));

function openRelated({ window, tab }: CommandContext, relation: "next" | "prev"): void {
  const url = tab.page?.document.relatedPage(relation);
  if (url) tab.open({ url, initiator: tab.url, userActivated: true });
  else window.setStatus(`This page names no ${relation === "next" ? "next" : "previous"} page`);
}

export const KEYBOARD_COMMANDS: readonly BrowserCommand[] = [
  {
    name: "link-hints",
    title: "Label the links and controls, and use one",
    keys: ["f"],
    run: async ({ window }) => (await hints()).showHints(window, "use"),
  },
  {
    name: "link-hints-tab",
    title: "Label the links, and open one in a new tab",
    keys: ["F"],
    run: async ({ window }) => (await hints()).showHints(window, "tab"),
  },
  {
    name: "link-hints-copy",
    title: "Label the links, and copy one's address",
    keys: ["c"],
    run: async ({ window }) => (await hints()).showHints(window, "copy"),
  },
  ...FOCUS_MOVES,
  {
    name: "next-page",
    title: "Next page of a series",
    keys: [">", "]"],
    isEnabled: hasPage,
    run: (context) => openRelated(context, "next"),
  },
  {
    name: "previous-page",
    title: "Previous page of a series",
    keys: ["<", "["],
    isEnabled: hasPage,
    run: (context) => openRelated(context, "prev"),
  },
];
