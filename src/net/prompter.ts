// How the loader and plugins ask the user. All text is plain; `message` may have several lines.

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
  /** The index of the button pressed: for certificates, plugin dialogs and running programs. */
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

export async function confirm(user: Prompter, question: Question, yes: string): Promise<boolean> {
  return await user.choose(question, [yes, "Cancel"]) === 0;
}
