import type { Browser } from "../window/browser.ts";
import type { BrowserWindow } from "../window/browser_window.ts";
import type { CommandContext } from "../window/command.ts";
import { LineEdit } from "./api/line_edit.ts";
import { createPager, type PagerApi } from "./api/pager.ts";
import { describeScriptError, type UserFunction } from "./script.ts";

interface Namespace {
  [name: string]: Namespace | UserFunction;
}

/** The globals that the user's scripts see: Chawan's `Client`. */
export class Scripting {
  private readonly pagers = new WeakMap<BrowserWindow, PagerApi>();
  private lastWindow: BrowserWindow | null = null;

  constructor(private readonly browser: Browser) {
    const cmd = this.commandTree();
    const getters = {
      pager: () => this.pager,
      line: () => this.line,
      cmd: () => cmd,
      quit: () => () => browser.application.quit(),
      suspend: () => cmd.suspend,
    };
    for (const [name, get] of Object.entries(getters)) {
      Object.defineProperty(globalThis, name, { get, configurable: true });
    }
  }

  /** That of the window in which the last action began. */
  get pager(): PagerApi {
    const { window } = this;
    if (!this.pagers.has(window)) this.pagers.set(window, createPager(window));
    return this.pagers.get(window)!;
  }

  get line(): LineEdit | null {
    return LineEdit.focusedIn(this.window);
  }

  private get window(): BrowserWindow {
    const window = this.lastWindow?.shell.isClosed === false
      ? this.lastWindow
      : this.browser.active;
    if (!window) throw new Error("the last window has closed");
    return window;
  }

  /** What `act` throws, now or later, shows in the status bar with the keys that ran it. */
  within({ window, keys, name }: CommandContext, act: (scripting: Scripting) => unknown): void {
    this.lastWindow = window;
    Promise.try(act, this).catch((error) =>
      window.setStatus(`${keys ?? name}: ${describeScriptError(error)}`)
    );
  }

  /** Every command as a function: `cmd.pageDown(2)`, `cmd["new-tab"]()`, `cmd.my.own()`. */
  private commandTree(): Namespace {
    const { commands } = this.browser;
    const root: Namespace = Object.create(null);
    root.pager = root.buffer = root;
    for (const name of [...commands.aliases, ...commands.all.map((command) => command.name)]) {
      const path = name.split(".");
      const last = path.pop()!;
      const namespace = path.reduce(
        (outer, step) => (outer[step] ??= Object.create(null)) as Namespace,
        root,
      );
      namespace[last] = commands.get(name)?.call ??
        ((given) => {
          const invocation = typeof given === "string"
            ? { argument: given }
            : { count: Number(given) || undefined };
          return this.browser.runScripted(() => this.window.run(name, invocation));
        });
    }
    return root;
  }
}
