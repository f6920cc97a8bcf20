import { textOfByteString } from "../bytes.ts";
import { carriesCredentials } from "../cors.ts";
import { type HeaderMap, isEmbedded, isSubresource, type Request, topLevelOf } from "../message.ts";
import { type Login, type Prompter, SharedQuestions } from "../prompter.ts";
import { loginInUrl } from "../urls.ts";
import { Credentials, parseChallenge } from "./credentials.ts";

/** A server may name a new realm in each refusal. After this many, only the user tries again. */
const MOST_UNASKED_TRIES = 5;

interface Realm {
  credentials: Credentials;
  /** Folders under which the login is sent without waiting to be asked. */
  readonly paths: Set<string>;
}

/** The logins to sites made in this run, by origin and realm. */
export class Logins {
  private readonly origins = new Map<string, Map<string, Realm>>();
  private readonly questions = new SharedQuestions<Login | null>();

  constructor(private readonly user: Prompter) {}

  /** What to send unasked. */
  known(request: Request): Credentials | null {
    if (!mayLogIn(request)) return null;
    const { origin, pathname } = request.url;
    const user = loginInUrl(request.url)?.user;
    let [best, longest]: [Credentials | null, number] = [null, -1];
    for (const { credentials, paths } of this.origins.get(origin)?.values() ?? []) {
      if (user !== undefined && user !== credentials.login.user) continue;
      for (const path of paths) {
        if (path.length > longest && pathname.startsWith(path)) {
          [best, longest] = [credentials, path.length];
        }
      }
    }
    return best;
  }

  /** What to send after a 401, given what was `tried` for this request; null to show the 401. */
  async answer(
    request: Request,
    headers: HeaderMap,
    tried: readonly Credentials[],
  ): Promise<Credentials | null> {
    const challenge = parseChallenge(headers.get("www-authenticate"));
    if (challenge === null || !mayLogIn(request)) return null;
    const { url, signal } = request;
    const name = challenge.parameters.get("realm") ?? "";
    const realms = this.origins.get(url.origin) ?? new Map<string, Realm>();
    this.origins.set(url.origin, realms);

    const attempts = (login: Login): number =>
      tried.filter(({ login: { user, password }, challenge }) =>
        user === login.user && password === login.password &&
        challenge?.parameters.get("realm") === name
      ).length;
    // A Digest nonce goes stale while the password stays right.
    const allowed = tried.length === 1 && tried[0].mayRetry(challenge) ||
        challenge.parameters.get("stale")?.toLowerCase() === "true"
      ? 2
      : 1;
    let login = [loginInUrl(url), realms.get(name)?.credentials.login]
      .find((login) => login && attempts(login) < allowed && tried.length < MOST_UNASKED_TRIES);
    if (!login) {
      const wasRefused = realms.delete(name);
      if (isSubresource(request)) return null;
      const question = { title: "Log in", message: describeLogin(url, name, wasRefused) };
      login = await this.questions.ask(
        `${url.origin} ${name}`,
        signal,
        (signal) => this.user.login({ ...question, signal }, tried.at(-1)?.login.user ?? ""),
      );
      if (login === null) return null;
    }
    const credentials = new Credentials(login, challenge);
    const paths = realms.get(name)?.paths ?? new Set();
    paths.add(url.pathname.slice(0, url.pathname.lastIndexOf("/") + 1));
    realms.set(name, { credentials, paths });
    return credentials;
  }
}

/** What another site embeds gets no login, and cannot ask for one. */
function mayLogIn(request: Request): boolean {
  if (!carriesCredentials(request)) return false;
  return !isEmbedded(request) || topLevelOf(request).origin === request.url.origin;
}

function describeLogin(url: URL, realm: string, wasRefused: boolean): string {
  const name = textOfByteString(realm.slice(0, 120));
  return [
    wasRefused && "The name or password was refused.",
    `${url.origin} asks you to log in${name && ` to "${name}"`}.`,
    url.protocol === "http:" && "The connection is not encrypted.",
  ].filter(Boolean).join("\n");
}
