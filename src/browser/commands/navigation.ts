import type { BrowserCommand, CommandContext } from "../window/command.ts";

const dialogs = () => import("../actions/opening.ts");

function visit({ window, elsewhere, shift }: CommandContext, address: string): void {
  const destination = { url: new URL(address) };
  if (elsewhere) window.openAside(destination, shift);
  else window.tab.open(destination);
}

function travel(context: CommandContext, sign: 1 | -1): void {
  const { window, browser, tab, count = 1, elsewhere, shift = false } = context;
  let steps = Math.min(count, tab.history.entries.length);
  while (steps > 1 && !tab.entryAt(sign * steps)) steps--;
  if (!elsewhere) return tab.go(sign * steps);
  // As history, so that the answer to a form comes from the cache and is not asked for again.
  const history = tab.copyHistory();
  history.moveTo(history.entries[tab.history.entries.indexOf(tab.entryAt(sign * steps)!)]);
  window.restoreTab({ history, zoom: tab.ownZoom }, browser.settings.focus_new_tab !== shift);
}

export const NAVIGATION_COMMANDS: readonly BrowserCommand[] = [
  {
    name: "goto",
    title: "Open an address",
    keys: ["Ctrl+l"],
    run: ({ window, argument }) => argument ? window.openTyped(argument) : window.editLocation(),
  },
  {
    name: "clear-url",
    title: "Clear the location bar",
    run: ({ window }) => window.editLocation(""),
  },
  {
    name: "paste-url",
    title: "Go to the selected or copied address",
    run: ({ window }) =>
      window.openTyped(
        window.shell.readClipboard("primary") || window.shell.readClipboard("clipboard"),
      ),
  },
  {
    name: "websearch",
    title: "Search the web…",
    keys: ["Ctrl+s", "Search"],
    run: async (context) => (await dialogs()).searchWeb(context),
  },
  {
    name: "open",
    title: "Open a file…",
    keys: ["Ctrl+o"],
    run: async (context) => (await dialogs()).openFile(context),
  },
  {
    name: "back",
    title: "Back",
    keys: ["Alt+Left", "Backspace", ",", "Back"],
    isEnabled: ({ tab }) => tab.entryAt(-1) !== null,
    run: (context) => travel(context, -1),
  },
  {
    name: "forward",
    title: "Forward",
    keys: ["Alt+Right", "Shift+Backspace", ".", "Forward"],
    isEnabled: ({ tab }) => tab.entryAt(1) !== null,
    run: (context) => travel(context, 1),
  },
  {
    name: "reload",
    title: "Reload",
    keys: ["Ctrl+r", "F5", "Refresh"],
    run: async (context) =>
      context.tab.history.current?.visit.destination.body
        ? (await dialogs()).reloadFormAnswer(context)
        : context.tab.reload(),
  },
  {
    name: "stop",
    title: "Stop",
    keys: ["Ctrl+.", "Stop"],
    run: ({ tab }) => tab.stop(),
  },
  {
    name: "home",
    title: "Home",
    keys: ["Ctrl+h", "HomePage"],
    run: (context) => visit(context, context.browser.settings.home),
  },
  {
    name: "bookmarks",
    title: "Bookmarks",
    keys: ["Ctrl+b", "Favorites"],
    run: (context) => visit(context, "dpi:/bm/"),
  },
  {
    name: "settings",
    title: "Settings",
    keys: ["Ctrl+,"],
    run: ({ window }) => window.openTab({ url: new URL("about:settings") }),
  },
  {
    name: "help",
    title: "Manual",
    keys: ["F1"],
    run: ({ window }) => window.openTab({ url: new URL("about:manual") }),
  },
  {
    name: "list-keys",
    title: "Keys and commands",
    run: ({ window }) => window.openTab({ url: new URL("about:keys") }),
  },
  {
    name: "about",
    title: "About Mulita",
    run: ({ window }) => window.openTab({ url: new URL("about:version") }),
  },
];
