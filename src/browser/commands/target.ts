// Commands on a link, an image or a form: the one that a menu was opened on, or that has the focus.
import type { Destination } from "../navigation/destination.ts";
import type { BrowserCommand, CommandContext } from "../window/command.ts";

type TargetKind = "link" | "image";

const addressOf = ({ target }: CommandContext, kind: TargetKind): string | null =>
  kind === "link" ? target.linkUrl : target.image?.url ?? null;

/** The page stays the initiator, so a menu opens nothing that a click could not. */
function on(
  kind: TargetKind,
  name: string,
  title: string,
  act: (context: CommandContext, destination: Destination) => unknown,
): BrowserCommand {
  return {
    name,
    title,
    isEnabled: (context) => URL.canParse(addressOf(context, kind) ?? ""),
    run(context) {
      const url = new URL(addressOf(context, kind)!);
      return act(context, { url, initiator: context.target.pageUrl, userActivated: true });
    },
  };
}

function commandsOn(kind: TargetKind): BrowserCommand[] {
  return [
    on(
      kind,
      `open-${kind}-tab`,
      `Open ${kind} in a new tab`,
      ({ window, browser, shift }, to) =>
        window.openTab(to, browser.settings.focus_new_tab !== Boolean(shift)),
    ),
    on(
      kind,
      `open-${kind}-window`,
      `Open ${kind} in a new window`,
      ({ window, browser }, to) => browser.openWindow(to, window),
    ),
    on(
      kind,
      `bookmark-${kind}`,
      `Bookmark this ${kind}`,
      async ({ window }, { url }) =>
        (await import("../actions/bookmarking.ts")).addBookmark(window, url.href, ""),
    ),
    on(
      kind,
      `copy-${kind}`,
      `Copy ${kind} location`,
      ({ window }, { url }) => window.copy(url.href),
    ),
    on(
      kind,
      `save-${kind}`,
      `Save ${kind} as…`,
      async ({ window }, to) =>
        (await import("../downloads/saving.ts")).saveDestination(window, to),
    ),
  ];
}

const hasForm = ({ target }: CommandContext): boolean => target.form !== null;

export const TARGET_COMMANDS: readonly BrowserCommand[] = [
  ...commandsOn("link"),
  on(
    "link",
    "link-action",
    "Run a link_action",
    async (context, { url }) =>
      (await import("../actions/user_actions.ts")).runLinkAction(context, url),
  ),
  on("image", "view-image", "Show the image alone", ({ tab }, to) => tab.open(to)),
  ...commandsOn("image"),
  {
    name: "copy-image-pixels",
    title: "Copy the image",
    isEnabled: ({ target }) => target.image?.source?.state === "ready",
    run: async ({ window, target }) =>
      (await import("../actions/copying.ts")).copyImage(window, target.image!.source!),
  },
  {
    name: "load-image",
    title: "Load this image",
    isEnabled: ({ target }) => target.image?.isDeferred ?? false,
    run: ({ target }) => target.image?.load(),
  },
  {
    name: "submit-form",
    title: "Submit form",
    isEnabled: hasForm,
    run: ({ target }) => target.form?.submit(),
  },
  {
    name: "reset-form",
    title: "Reset form",
    isEnabled: hasForm,
    run: ({ target }) => target.form?.reset(),
  },
  {
    name: "hidden-fields",
    title: "Show hidden fields",
    isEnabled: hasForm,
    isChecked: ({ target }) => target.form?.showsHidden ?? false,
    run: ({ target: { form } }) => form && (form.showsHidden = !form.showsHidden),
  },
];
