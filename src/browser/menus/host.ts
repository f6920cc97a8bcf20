import type { MenuItem } from "../../dw/tree/events.ts";
import type { Control } from "../../fltk_like/controls/control.ts";
import type { Window } from "../../fltk_like/window.ts";
import type { CommandInvocation, CommandList } from "../command_table.ts";
import type { Tab } from "../navigation/tab.ts";
import type { DocumentOperations } from "../page/operations.ts";
import type { Session } from "../session/session.ts";

/** What a menu needs from its window. */
export interface MenuHost {
  readonly shell: Window;
  /** Where the page is shown. */
  readonly viewport: Control;
  readonly session: Session;
  readonly commands: CommandList;
  readonly tab: Tab;
  readonly focusedDocument: DocumentOperations | null;
  readonly showsPanels: boolean;
  stateOf(command: string, invocation: CommandInvocation): Pick<MenuItem, "enabled" | "checked">;
  /** False if the command has nothing to act on. */
  run(command: string, invocation?: CommandInvocation): boolean;
}
