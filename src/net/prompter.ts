// How the loader and plugins ask the user. All text is plain; `message` may have several lines.
import { orAbort } from "./waiting.ts";

export interface Question {
  readonly title: string;
  readonly message: string;
  /** Aborted when the load is stopped: close the dialog and answer null. */
  readonly signal: AbortSignal;
}

export interface Login {
  readonly user: string;
  readonly password: string;
}

/** Each method answers null if the dialog was closed or cancelled. */
export interface Prompter {
  /** The index of the button pressed: for certificates, cookies, plugin dialogs and running programs. */
  choose(question: Question, buttons: readonly string[]): Promise<number | null>;
  login(question: Question, suggestedUser: string): Promise<Login | null>;
  /** A password or passphrase alone. */
  secret(question: Question): Promise<string | null>;
}

/** For headless runs, where there is nobody to ask. */
export const REFUSE_ALL: Prompter = {
  choose: () => Promise.resolve(null),
  login: () => Promise.resolve(null),
  secret: () => Promise.resolve(null),
};

export function isHeadless(user: Prompter): boolean {
  return user === REFUSE_ALL;
}

export async function confirm(user: Prompter, question: Question, yes: string): Promise<boolean> {
  return await user.choose(question, [yes, "Cancel"]) === 0;
}

/** Lets requests that have the same question at the same time share one dialog. */
export class SharedQuestions<Answer> {
  private readonly open = new Map<string, { answer: Promise<Answer>; signal: AbortSignal }>();

  get isAsking(): boolean {
    return this.open.values().some(({ signal }) => !signal.aborted);
  }

  async ask(
    key: string,
    signal: AbortSignal,
    show: (signal: AbortSignal) => Promise<Answer>,
  ): Promise<Answer> {
    while (true) {
      signal.throwIfAborted();
      let question = this.open.get(key);
      if (!question || question.signal.aborted) {
        question = { answer: show(signal), signal };
        this.open.set(key, question);
      }
      const answer = await orAbort(question.answer, signal);
      if (this.open.get(key) === question) this.open.delete(key);
      // A dialog that closed because another request was stopped has not been answered.
      if (!question.signal.aborted) return answer;
    }
  }
}
