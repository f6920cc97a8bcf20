import type { CommandInvocation, NamedCommand } from "../command_table.ts";
import type { Tab } from "../navigation/tab.ts";
import type { CommandTarget, DocumentOperations } from "../page/operations.ts";
import type { Browser } from "./browser.ts";
import type { BrowserWindow } from "./browser_window.ts";

export interface CommandContext extends CommandInvocation {
  /** The command's. */
  readonly name: string;
  readonly browser: Browser;
  readonly window: BrowserWindow;
  readonly tab: Tab;
  /** The page, or its frame that has the keyboard; null in an empty tab. */
  readonly document: DocumentOperations | null;
  readonly target: CommandTarget;
}

export type BrowserCommand = NamedCommand<CommandContext>;

export const hasPage = ({ tab }: CommandContext): boolean => tab.page?.isErrorPage === false;

export const isOnHost = ({ tab }: CommandContext): boolean => Boolean(tab.url?.hostname);

export const hasSelection = ({ document }: CommandContext): boolean =>
  document?.hasSelection ?? false;

/** The command, put off until all of a page that has just been shown is built. */
export function onWholePage(command: BrowserCommand): BrowserCommand {
  return {
    ...command,
    run(context) {
      const { tab, tab: { page } } = context;
      const building = page?.document.whole();
      return building?.then(() => tab.page === page && command.run(context)) ??
        command.run(context);
    },
  };
}
