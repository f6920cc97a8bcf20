import type { Completion } from "../../fltk_like/controls/completion_list.ts";
import type { CommandInvocation, CommandTable } from "../command_table.ts";
import { PromptLine } from "../panels/prompt_line.ts";
import type { CommandContext } from "../window/command.ts";

/** "back 3" has a count, and "find some words" an argument. */
export function parseInvocation(line: string): [name: string, invocation: CommandInvocation] {
  const [, name = "", rest = ""] = line.trim().match(/^(\S+)\s*(.*)$/s) ?? [];
  const count = /^[1-9]\d{0,8}$/.test(rest) ? Number(rest) : undefined;
  return [name, { count, argument: rest || undefined }];
}

export async function promptForCommand({ window, browser, target }: CommandContext): Promise<void> {
  const { commands } = browser;
  const complete = (typed: string): Completion[] => completeCommand(commands, typed);
  const line = await new PromptLine(window, { label: "Command", complete }).answer;
  if (!line?.trim()) return;
  const [name, invocation] = parseInvocation(line);
  if (!commands.get(name)) window.setStatus(`There is no command "${name}"`);
  else if (!window.run(name, { ...invocation, target })) {
    window.setStatus(`${name} has nothing to act on here`);
  }
}

function completeCommand(commands: CommandTable<CommandContext>, typed: string): Completion[] {
  const word = typed.trimStart().toLowerCase();
  const starts = (name: string): number => Number(name.toLowerCase().startsWith(word));
  return commands.all
    .filter(({ name, title }) => word !== "" && `${name}\n${title}`.toLowerCase().includes(word))
    .sort((a, b) => starts(b.name) - starts(a.name))
    .slice(0, 10)
    .map(({ name, title }) => ({ text: name, detail: title }));
}
