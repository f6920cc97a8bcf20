// Keyboard-interactive logins (RFC 4256), in which the server may ask anything.
import type ssh2 from "ssh2";
import { isEmbedded, LoadError, type Request } from "../../net/message.ts";
import type { Prompter } from "../../net/prompter.ts";

/** Not a new password, a one-time password or a code. */
const ASKS_FOR_PASSWORD =
  /^(\(\S+\) )?(\S+'s |enter (your )?|login |ldap )?password( for \S+)? ?:?$/i;
const LONGEST_QUESTION = 1000;

/** One try at logging in. */
export class Interview {
  hasAsked = false;
  /** What was answered when the server asked for the password. */
  password: string | null = null;

  /** `knownPassword` answers that one question, once. Every other goes to the user. */
  constructor(
    private readonly request: Request,
    private readonly user: Prompter,
    private readonly knownPassword: string | null,
  ) {}

  /** Throws if the user gives no answer. */
  async answer(instructions: string, prompts: readonly ssh2.Prompt[]): Promise<string[]> {
    this.hasAsked = true;
    const answers: string[] = [];
    for (const { prompt, echo } of prompts) {
      const question = prompt.trim().slice(0, LONGEST_QUESTION);
      const ask = (): Promise<string> => this.ask(instructions, question);
      const isPassword = this.password === null && !echo && ASKS_FOR_PASSWORD.test(question);
      answers.push(isPassword ? this.password = this.knownPassword ?? await ask() : await ask());
    }
    return answers;
  }

  private async ask(instructions: string, question: string): Promise<string> {
    const { url, signal } = this.request;
    const message = [`${url.host} asks:`, instructions.trim().slice(0, LONGEST_QUESTION), question]
      .filter(Boolean).join("\n");
    const answer = isEmbedded(this.request)
      ? null
      : await this.user.secret({ title: "Log in", message, signal });
    if (answer === null) {
      throw new LoadError(`the login was refused: the server asks "${question}"`);
    }
    return answer;
  }
}
