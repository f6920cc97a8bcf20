import { carriesCredentials } from "../cors.ts";
import type { Request } from "../message.ts";
import { isHeadless } from "../prompter.ts";
import { type NetSetup, siteSettingsFor } from "../settings.ts";
import type { CookieJar, Sender } from "./jar.ts";
import type { CookieQuestion } from "./question.ts";

/** With more than this unread, the jar is loaded, whose limits then hold. */
const MOST_UNREAD_CHARACTERS = 250_000;

/**
 * Puts off loading the jar, with its parser and its list of public suffixes, while nothing allows
 * any cookie. What sites set meanwhile waits unread.
 */
export class LazyJar {
  private jar: Promise<CookieJar> | undefined;
  private loaded: CookieJar | undefined;
  private question: Promise<CookieQuestion> | undefined;
  private hasRules: boolean | undefined;
  private readonly unread: Parameters<CookieJar["receive"]>[] = [];
  private unreadCharacters = 0;

  constructor(private readonly setup: NetSetup) {}

  load(): Promise<CookieJar> {
    return this.jar ??= import("./jar.ts").then(({ CookieJar }) => {
      const jar = this.loaded = new CookieJar(this.setup);
      for (const answer of this.unread.splice(0)) jar.receive(...answer);
      return jar;
    });
  }

  async headerFor(request: Request): Promise<string> {
    if (!carriesCredentials(request) || !this.isNeededFor(request)) return "";
    return (await this.load()).headerFor(request);
  }

  /** Returns whether any was accepted. */
  async receive(request: Request, lines: readonly string[], date?: string): Promise<boolean> {
    if (lines.length === 0 || !carriesCredentials(request)) return false;
    if (this.isNeededFor(request)) return (await this.load()).receive(request, lines, date);
    if (isHeadless(this.setup.user)) return false;
    this.unread.push([senderOf(request), lines, date, Date.now()]);
    this.unreadCharacters += request.url.href.length + lines.join().length;
    if (this.unreadCharacters > MOST_UNREAD_CHARACTERS) await this.load();
    return false;
  }

  /** As `CookieQuestion.ask`. */
  async ask(request: Request, isSent: boolean): ReturnType<CookieQuestion["ask"]> {
    if (isHeadless(this.setup.user)) return "unasked";
    this.question ??= Promise.all([import("./question.ts"), this.load()])
      .then(([{ CookieQuestion }, jar]) => new CookieQuestion(this.setup, jar));
    return (await this.question).ask(request, isSent);
  }

  close(): void {
    this.loaded?.close();
  }

  private isNeededFor({ url }: Request): boolean {
    this.hasRules ??= /^[^#\n]*accept/im.test(
      this.setup.config.profile.read("cookiesrc")?.text ?? "",
    );
    return this.jar !== undefined || this.hasRules ||
      (siteSettingsFor(this.setup, url).cookies ?? "deny") !== "deny";
  }
}

/** The request itself would keep its page in memory, through its callbacks. */
function senderOf({ url, purpose, initiator, topLevel, via, rules }: Request): Sender {
  return {
    url,
    purpose,
    initiator,
    topLevel,
    via,
    rules: { isOriginOpaque: rules?.isOriginOpaque },
  };
}
