// The question that a form brings up, so that a login works at the first try.
import type { Request } from "../message.ts";
import { SharedQuestions } from "../prompter.ts";
import type { CookieRule, NetSetup } from "../settings.ts";
import { type CookieJar, patternsFor } from "./jar.ts";

export class CookieQuestion {
  private readonly questions = new SharedQuestions<CookieRule | null>();

  constructor(private readonly setup: NetSetup, private readonly jar: CookieJar) {}

  /** Asks if the request's site has cookies that wait for an answer. `isSent`: the form is. */
  async ask(request: Request, isSent: boolean): Promise<CookieRule | "cancelled" | "unasked"> {
    const site = this.jar.undecidedSite(request);
    if (site === null) return "unasked";
    const answer = await this.questions.ask(
      site,
      request.signal,
      (signal) => this.show(site, isSent, signal),
    );
    if (answer !== null) this.jar.answer(site, answer);
    return answer ?? "cancelled";
  }

  private async show(
    site: string,
    isSent: boolean,
    signal: AbortSignal,
  ): Promise<CookieRule | null> {
    const choices: (readonly [string, CookieRule])[] = [
      [isSent ? "Go on without" : "Send without", "deny"],
      ...this.setup.config.profile.isPrivate ? [] : [["Always allow", "accept"] as const],
      ["Allow for now", "session"],
    ];
    const scope = patternsFor(site).length > 1 ? `${site} and the hosts below it` : site;
    const message =
      (isSent
        ? "The site answered this form with cookies. Staying logged in usually needs them."
        : "The site has set cookies, and none has been sent. Logging in usually needs them.") +
      `\n\nYour answer is for ${scope}. “For now” lasts until Mulita closes.`;
    const question = { title: `Allow cookies from ${site}?`, message, signal };
    const index = await this.setup.user.choose(question, choices.map(([label]) => label));
    return index === null ? null : choices[index][1];
  }
}
