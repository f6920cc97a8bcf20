import { isEmbedded, LoadError, type Request } from "../../net/message.ts";
import type { Login } from "../../net/prompter.ts";
import { loginInUrl } from "../../net/urls.ts";
import type { Services } from "../services.ts";

/** The FTP and SFTP logins of this run, so that a link in a listing needs no new one. */
export class RememberedLogins {
  private readonly logins = new Map<string, Login>();

  constructor(private readonly services: Services) {}

  /** From the URL or from earlier. */
  known(url: URL): Login | null {
    const written = loginInUrl(url);
    return written?.password ? written : this.logins.get(keyOf(url)) ?? written;
  }

  remember(url: URL, login: Login): void {
    this.logins.set(keyOf(url), login);
  }

  forgetLogins(): void {
    this.logins.clear();
  }

  /** Throws if the user gives none. `refusal` is the server's own words. */
  async ask(request: Request, suggestedUser: string, refusal: string): Promise<Login> {
    const { url, signal } = request;
    this.logins.delete(keyOf(url));
    const warning = url.protocol === "ftp:" ? "\nThe connection is not encrypted." : "";
    const question = {
      title: "Log in",
      message: `${url.host} wants a login: ${refusal}${warning}`,
      signal,
    };
    const login = isEmbedded(request)
      ? null
      : await this.services.setup.user.login(question, suggestedUser);
    if (login === null) throw new LoadError(`the login was refused: ${refusal}`);
    return login;
  }
}

function keyOf({ protocol, username, host }: URL): string {
  return `${protocol}//${username}@${host}`;
}
