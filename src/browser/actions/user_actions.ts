// link_action and page_action. Addresses reach the command as variables, never as part of its text.
import type { MenuAction } from "../../config/mod.ts";
import type { CommandContext } from "../window/command.ts";

export function runLinkAction(context: CommandContext, link: URL): void {
  const variables = { url: link.href, origin: context.tab.url?.href ?? "" };
  runAction(context, context.browser.settings.link_action, variables);
}

export function runPageAction(context: CommandContext): void {
  runAction(context, context.browser.settings.page_action, { url: context.tab.url!.href });
}

/** The count, else the argument, says which of `actions` is meant: by number or by label. */
function runAction(
  { window, count, argument }: CommandContext,
  actions: readonly MenuAction[],
  variables: Record<string, string>,
): void {
  const action = actions.find(({ label }) => label === argument) ??
    (argument && !count ? undefined : actions[(count ?? 1) - 1]);
  if (!action) throw new Error("dillorc defines no such action");
  const pid = String(Deno.pid);
  const { status } = new Deno.Command("sh", {
    args: ["-c", action.command],
    cwd: "/tmp",
    env: { ...variables, DILLO_PID: pid, MULITA_PID: pid },
    stdin: "null",
  }).spawn();
  status.then(({ code }) =>
    code && window.setStatus(`"${action.label}" ended with status ${code}`)
  );
}
