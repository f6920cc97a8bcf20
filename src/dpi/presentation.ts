// What becomes of a response in a tab or a frame. In order of precedence: the rules; siteconf's
// filter; the profile's mailcap; the built-in converters; the engine; the system's mailcap; saving.
import { LoadError, type Request } from "../net/message.ts";
import { isUserMade } from "../net/policy.ts";
import { confirm } from "../net/prompter.ts";
import { siteSettingsFor } from "../net/settings.ts";
import { type Content, displayType, forDisplay, isAttachment, type Outcome } from "./content.ts";
import { filesOf } from "./external_paths.ts";
import { type Conversion, converterFor } from "./filters/mod.ts";
import type { Rules } from "./rules/rules.ts";
import type { Services } from "./services.ts";

/** A step either changes the content or settles what becomes of it. */
export type Step = Content | Outcome;

export class Presentation implements Conversion {
  constructor(
    readonly request: Request,
    readonly services: Services,
    private readonly rules: Rules | null,
  ) {}

  async present(content: Content): Promise<Outcome> {
    const stages: ((content: Content) => Step | Promise<Step>)[] = [
      (content) => this.rules?.apply(content, this) ?? content,
      (content) => this.filterForSite(content),
      (content) => this.runMailcap(content, "auto-mailcap"),
      (content) => this.show(content),
      (content) => this.runMailcap(content, "mailcap"),
      (content) => this.show(content),
    ];
    for (const stage of stages) {
      const step = await stage(content);
      if ("kind" in step) return step;
      content = step;
    }
    return offerToSave(content);
  }

  /** A remote page cannot start a program without the user's click. */
  async mayRun(command: string): Promise<boolean> {
    const { initiator, purpose, url, signal } = this.request;
    if (isUserMade(this.request)) return true;
    if (purpose !== "navigation") return false;
    const message = `${initiator?.host || "The page"} has moved on by itself to ${url.href}, ` +
      `which you have set to open with:\n${command}`;
    return await confirm(
      this.services.setup.user,
      { title: "Run a program?", message, signal },
      "Run",
    );
  }

  private async filterForSite(content: Content): Promise<Content> {
    const command = siteSettingsFor(this.services.setup, content.url).filterCommand;
    if (!command || !await this.mayRun(command)) return content;
    return (await import("./programs/filter.ts")).filterContent(content, command, this.services);
  }

  private async runMailcap(content: Content, list: "auto-mailcap" | "mailcap"): Promise<Step> {
    if (list === "mailcap" && this.request.purpose !== "navigation") return content;
    const files = filesOf(this.services.setup, list);
    if (files.length === 0) return content;
    const { openWithMailcap } = await import("./chawan/mailcap.ts");
    return openWithMailcap(content, files, list === "mailcap", this);
  }

  private async show(original: Content): Promise<Step> {
    if (isAttachment(original)) return original;
    const convert = await converterFor(original.mimeType);
    const content = await convert?.(original, this) ?? original;
    const mimeType = displayType(content.mimeType);
    if (mimeType === null) return content;
    return { kind: "page", content: forDisplay(content, mimeType) };
  }
}

export async function offerToSave(content: Content): Promise<Outcome> {
  const { status, mimeType } = content;
  if (status >= 400) throw new LoadError(`the server answered with status ${status}`);
  const fileName = (await import("../net/file_name.ts")).suggestedFileName(content);
  return { kind: "download", transfer: content, fileName, mimeType };
}
