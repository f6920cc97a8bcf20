// The question that a form brings up, so that a login works at the first try.
import type { Request } from "../message.ts";
import { SharedQuestions } from "../prompter.ts";
import type { CookieRule, NetSetup } from "../settings.ts";
import { type CookieJar, patternsFor } from "./jar.ts";

/** By how far the form has got. */
const REASONS = {
  unsent: "The site has set cookies, and none has been sent. Logging in usually needs them.",
  answered: "The site answered this form with cookies. Staying logged in usually needs them.",
  redirected:
    "The form leads on to this site, which has set cookies. Logging in usually needs them.",
};

export class CookieQuestion {
  private readonly questions = new SharedQuestions<CookieRule | null>();

  constructor(private readonly setup: NetSetup, private readonly jar: CookieJar) {}

  /** Asks if the request's site has cookies that wait for an answer. `isSent`: the form is. */
  async ask(request: Request, isSent: boolean): Promise<CookieRule | "cancelled" | "unasked"> {
    const site = this.jar.undecidedSite(request, isSent);
    if (site === null) return "unasked";
    const answer = await this.questions.ask(
      site,
      request.signal,
      (signal) =>
        this.show(site, isSent ? "answered" : request.via ? "redirected" : "unsent", signal),
    );
    if (answer !== null) this.jar.answer(site, answer);
    return answer ?? "cancelled";
  }

  private async show(
    site: string,
    stage: keyof typeof REASONS,
    signal: AbortSignal,
  ): Promise<CookieRule | null> {
    const choices: (readonly [string, CookieRule])[] = [
      [stage === "unsent" ? "Send without" : "Go on without", "deny"],
      ...this.setup.config.profile.isPrivate ? [] : [["Always allow", "accept"] as const],
      ["Allow for now", "session"],
    ];
    const scope = patternsFor(site).length > 1 ? `${site} and the hosts below it` : site;
    const message = REASONS[stage] +
      `\n\nYour answer is for ${scope}. “For now” lasts until Mulita closes.`;
    const question = { title: `Allow cookies from ${site}?`, message, signal };
    const index = await this.setup.user.choose(question, choices.map(([label]) => label));
    return index === null ? null : choices[index][1];
  }
}
