import { Buffer } from "node:buffer";
import { userInfo } from "node:os";
import ssh2 from "ssh2";
import { exists } from "../../config/mod.ts";
import { ByteReader } from "../../net/byte_reader.ts";
import { causeOf, isEmbedded, LoadError, type Request } from "../../net/message.ts";
import { confirm, type Login } from "../../net/prompter.ts";
import { homePath, type NetSetup, variable } from "../../net/settings.ts";
import { watchForStalls } from "../../net/socket/connection.ts";
import { duplexOf } from "../../net/socket/node_streams.ts";
import { describeEndpoint, type Endpoint, endpointOf } from "../../net/urls.ts";
import { onAbort, silenceSecondsOf, type SilenceWatch } from "../../net/waiting.ts";
import type { Services } from "../services.ts";
import { RememberedLogins } from "./remembered_logins.ts";
import { SftpClient } from "./sftp_client.ts";
import { fingerprintOf, KnownHost, sshOptionsFor } from "./ssh_files.ts";
import { withWorkingSignature } from "./ssh_key.ts";
import { Interview } from "./ssh_questions.ts";

const DEFAULT_KEYS = ["~/.ssh/id_ed25519", "~/.ssh/id_ecdsa", "~/.ssh/id_rsa"];
const HOST_KEY_ALGORITHMS: readonly ssh2.ServerHostKeyAlgorithm[] = [
  "ssh-ed25519",
  "ecdsa-sha2-nistp256",
  "ecdsa-sha2-nistp384",
  "ecdsa-sha2-nistp521",
  "rsa-sha2-512",
  "rsa-sha2-256",
];

/** Keys whose passphrase has been given in this run, by path. */
class UnlockedKeys extends Map<string, ssh2.ParsedKey> {
  constructor() {
    super();
  }

  forgetLogins(): void {
    this.clear();
  }
}

/** The server's word on a try at logging in. */
interface Verdict {
  /** Those that it would take next. */
  readonly methods: ssh2.AuthenticationType[] | null;
  /** The try was good, but more is wanted. */
  readonly isPartial: boolean | null;
}

type Attempts<Result> = AsyncGenerator<ssh2.AnyAuthMethod, Result, Verdict>;

const allows = ({ methods }: Verdict, method: ssh2.AuthenticationType): boolean =>
  methods?.includes(method) ?? true;

/** A connection that is closed when the request is over. */
export class SshSession {
  private readonly watch: SilenceWatch;
  private readonly client = new ssh2.Client();
  private readonly setup: NetSetup;
  private readonly options: Map<string, string[]>;
  private readonly endpoint: Endpoint;
  /** The password that is being tried, or that was a good first step. */
  private login: Login | null = null;
  /** A server may offer to ask questions, and have none. */
  private hasQuestions = true;

  constructor(private readonly request: Request, private readonly services: Services) {
    this.setup = services.setup;
    const { host } = endpointOf(request.url, 22);
    this.options = sshOptionsFor(this.setup, host);
    const port = Number(request.url.port || (this.option("port") ?? 22));
    this.endpoint = { host: this.option("hostname")?.replace("%h", host) ?? host, port };
    this.watch = watchForStalls(silenceSecondsOf(this.setup), "the server");
  }

  async open(): Promise<SftpClient> {
    const { client, request, watch } = this;
    const transport = await this.services.loader.dialer.open(this.endpoint, request);
    onAbort(request.signal, () => {
      watch.interrupt(request.signal.reason);
      transport.close();
    });
    const fail = (error: unknown): void => watch.interrupt(error);
    client.on("error", (error) => {
      // An agent that is not there only means going on to the keys.
      if (error.level !== "agent") {
        fail(new LoadError(`the SSH connection failed: ${causeOf(error)}`));
      }
    });
    client.on("close", () => fail(new LoadError("the server closed the connection")));

    const known = new KnownHost(this.setup, this.endpoint);
    const attempts = this.attempts();
    const ready = new Promise<void>((resolve) => client.once("ready", resolve));
    client.connect({
      sock: duplexOf(transport),
      username: this.user,
      readyTimeout: 0,
      algorithms: { serverHostKey: preferKnown(known.types) },
      hostVerifier: (key: Buffer, verify: ssh2.VerifyCallback) => {
        watch.excuse(this.checkHostKey(known, new Uint8Array(key))).then(() => verify(true), fail);
      },
      authHandler: (methods, isPartial, next) => {
        watch.excuse(attempts.next({ methods, isPartial })).then(({ value }) =>
          value && next(value)
        ).catch(fail);
      },
    });
    await watch.guard(ready);
    if (this.login) this.services.part(RememberedLogins).remember(request.url, this.login);
    const channel = await watch.guard(
      new Promise<ssh2.ClientChannel>((resolve, reject) =>
        client.subsys("sftp", (error, channel) => error ? reject(error) : resolve(channel))
      ),
    );
    return SftpClient.start(ByteReader.from(channel), (bytes) => channel.write(bytes), watch);
  }

  private option(name: string): string | undefined {
    return this.options.get(name)?.[0];
  }

  private get user(): string {
    return this.services.part(RememberedLogins).known(this.request.url)?.user ||
      this.option("user") ||
      variable(this.setup, "USER") || variable(this.setup, "LOGNAME") || userInfo().username;
  }

  private async checkHostKey(known: KnownHost, key: Uint8Array): Promise<void> {
    const verdict = known.judge(key);
    if (verdict === "known") return;
    const name = describeEndpoint(this.endpoint);
    const detail = `Its fingerprint is ${fingerprintOf(key)}.`;
    if (verdict !== "unknown") {
      const what = verdict === "changed" ? "has changed" : "is revoked";
      throw new LoadError(
        `the host key of ${name} ${what}`,
        `${detail} Someone may be posing as the server. See ${known.path}.`,
      );
    }
    const message = `${name} is not in ${known.path}.\n${detail}`;
    const question = { title: "Unknown host key", message, signal: this.request.signal };
    if (isEmbedded(this.request) || !await confirm(this.setup.user, question, "Trust it")) {
      throw new LoadError(`the host key of ${name} is unknown: it is not in ${known.path}`, detail);
    }
    known.add(key);
  }

  /** The ways to log in, in turn. */
  private async *attempts(): Attempts<void> {
    const username = this.user;
    const logins = this.services.part(RememberedLogins);
    const known = logins.known(this.request.url);
    const password = known?.password || null;
    let verdict = yield { type: "none", username };
    const wasPasswordTried = known && password && allows(verdict, "password");
    if (wasPasswordTried) verdict = yield* this.tryPassword(known);
    if (allows(verdict, "publickey")) {
      const agent = variable(this.setup, "SSH_AUTH_SOCK");
      if (agent) verdict = yield { type: "agent", username, agent };
      for (const name of this.options.get("identityfile") ?? DEFAULT_KEYS) {
        if (!allows(verdict, "publickey")) break;
        const key = await this.readKey(name.replace(/^(~|%d)\//, homePath(this.setup, "")));
        if (key) verdict = yield { type: "publickey", username, key };
      }
    }
    // A server may offer passwords and yet take none, because it has a second question.
    let prefersQuestions = Boolean(wasPasswordTried);
    for (let untried = password;;) {
      const mayAsk = this.hasQuestions && allows(verdict, "keyboard-interactive");
      if (mayAsk && (prefersQuestions || !allows(verdict, "password"))) {
        verdict = yield* this.tryQuestions(username, untried);
        untried = null;
      } else if (allows(verdict, "password")) {
        const refusal = "no key or password has been accepted";
        const login = await logins.ask(this.request, username, refusal);
        verdict = yield* this.tryPassword(login);
        [prefersQuestions, untried] = [true, null];
      } else break;
    }
    throw new LoadError(`the login was refused: the server took none of your keys for ${username}`);
  }

  /** Like `tryQuestions`, it goes on only if the server has not let us in. */
  private async *tryPassword(login: Login): Attempts<Verdict> {
    this.login = login;
    const verdict = yield { type: "password", username: login.user, password: login.password };
    if (!verdict.isPartial) this.login = null;
    return verdict;
  }

  private async *tryQuestions(username: string, password: string | null): Attempts<Verdict> {
    const { request, watch, login: earlier } = this;
    const interview = new Interview(request, this.setup.user, password);
    const verdict = yield {
      type: "keyboard-interactive",
      username,
      prompt: (name, instructions, _language, prompts, finish) =>
        watch.excuse(interview.answer(`${name}\n${instructions}`, prompts)).then((answers) => {
          if (interview.password) this.login = { user: username, password: interview.password };
          finish(answers);
        }).catch((error) => watch.interrupt(error)),
    };
    this.hasQuestions = interview.hasAsked;
    if (!verdict.isPartial) this.login = earlier;
    return verdict;
  }

  /** Null if there is no such key, or the user does not unlock it. */
  private async readKey(path: string): Promise<ssh2.ParsedKey | null> {
    const unlocked = this.services.part(UnlockedKeys);
    if (unlocked.has(path) || !exists(path)) return unlocked.get(path) ?? null;
    const data = Buffer.from(await Deno.readFile(path));
    let passphrase: string | undefined;
    while (true) {
      const key = ssh2.utils.parseKey(data, passphrase);
      if (!(key instanceof Error)) {
        if (passphrase) unlocked.set(path, key);
        return withWorkingSignature(key);
      }
      if (!/passphrase/i.test(key.message) || isEmbedded(this.request)) return null;
      const message = `${
        passphrase === undefined ? "" : "That was not it. "
      }The key ${path} needs its passphrase.`;
      const answer = await this.setup.user.secret({
        title: "SSH key",
        message,
        signal: this.request.signal,
      });
      if (answer === null) return null;
      passphrase = answer;
    }
  }
}

/** A server with several keys must show the kind that is on record. */
function preferKnown(types: readonly string[]): ssh2.ServerHostKeyAlgorithm[] {
  const isKnown = (algorithm: string): boolean =>
    types.includes(algorithm.replace(/^rsa-.*/, "ssh-rsa"));
  return HOST_KEY_ALGORITHMS.toSorted((a, b) => Number(isKnown(b)) - Number(isKnown(a)));
}
