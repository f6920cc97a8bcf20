// A gateway with a profile and a home of its own, and a user whose answers the test gives.
import assert from "node:assert/strict";
import { dirname } from "node:path";
import { describeWarning, loadConfig, Profile, type Settings } from "../../../src/config/mod.ts";
import { type Content, Gateway } from "../../../src/dpi/mod.ts";
import { LoadError, type Request } from "../../../src/net/message.ts";
import { type Login, type Prompter, REFUSE_ALL } from "../../../src/net/prompter.ts";
import type { NetSetup } from "../../../src/net/settings.ts";

type Answer = number | Login | string | null;

export interface SessionOptions
  extends Pick<NetSetup, "localOnly" | "siteSettings" | "silenceSeconds"> {
  /** By path in the profile, or in the home if it starts with "~/". Scripts become executable. */
  files?: Record<string, string | Uint8Array>;
  settings?: Partial<Settings>;
  environment?: Record<string, string>;
  /** Without any, the session is headless. */
  answers?: (Answer | (() => Answer | Promise<Answer>))[];
  /** Another session's, to share its profile. */
  home?: string;
}

export function temporaryFolder() {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "mulita-test-" }));
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [name, content] of Object.entries(files)) {
    const path = `${folder}/${name}`;
    Deno.mkdirSync(dirname(path), { recursive: true });
    if (typeof content !== "string") Deno.writeFileSync(path, content);
    else Deno.writeTextFileSync(path, content, { mode: content.startsWith("#!") ? 0o755 : 0o644 });
  }
}

/** `path` is a byte string, and need not be UTF-8. Its folders are made. */
export function writeFileByBytes(path: string, text: string) {
  const escaped = path.replace(
    /[^\w/.]/g,
    (byte) => `\\0${byte.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
  const script = 'path=$(printf %b "$1") && mkdir -p "${path%/*}" && printf %s "$2" >"$path"';
  assert.ok(
    new Deno.Command("sh", { args: ["-c", script, "sh", escaped, text] }).outputSync().success,
  );
}

export async function startSession(options: SessionOptions = {}) {
  const folder = options.home ? null : temporaryFolder();
  const home = options.home ?? folder!.path;
  const profile = new Profile(`${home}/profile`);
  const write = (files: NonNullable<SessionOptions["files"]>) => {
    for (const [name, content] of Object.entries(files)) {
      writeFiles(home, { [name.startsWith("~/") ? name.slice(2) : `profile/${name}`]: content });
    }
  };
  write(options.files ?? {});
  const config = await loadConfig(profile);
  Object.assign(config.settings, options.settings);

  const questions: string[] = [];
  const ask = async <Given>(
    { title, message }: { title: string; message: string },
    buttons: readonly string[] = [],
  ) => {
    questions.push([title, message, ...buttons].join("\n"));
    const answer = options.answers!.shift() ?? null;
    return (typeof answer === "function" ? await answer() : answer) as Given;
  };
  const user: Prompter = options.answers
    ? { choose: ask, login: (question) => ask(question), secret: ask }
    : REFUSE_ALL;
  const environment = { HOME: home, PATH: "/usr/bin:/bin:/usr/games", ...options.environment };
  const gateway = new Gateway({ ...options, config, user, environment });
  const tab = new AbortController();
  const request = (url: string | URL, extra: Partial<Request> = {}): Request => (
    { url: new URL(url), purpose: "navigation", initiator: null, signal: tab.signal, ...extra }
  );
  async function content(url: string | URL, extra: Partial<Request> = {}): Promise<Content> {
    if (extra.purpose && extra.purpose !== "navigation") return gateway.embed(request(url, extra));
    const outcome = await gateway.open(request(url, extra));
    assert.equal(outcome.kind, "page");
    return outcome.content;
  }
  return {
    gateway,
    home,
    profile,
    questions,
    request,
    content,
    write,
    open: (url: string | URL, extra?: Partial<Request>) => gateway.open(request(url, extra)),
    text: async (url: string | URL, extra?: Partial<Request>) => textOf(await content(url, extra)),
    /** The load must fail before there is a page. Gives the message and its detail. */
    async failure(url: string | URL, extra?: Partial<Request>) {
      const error = await content(url, extra).then(() => null, (error) => error);
      assert.ok(error instanceof LoadError, `${url} gave ${error ?? "a page"}`);
      return `${error.message}\n${error.detail}`;
    },
    warnings: () => profile.warnings.all.map(describeWarning),
    [Symbol.dispose]() {
      tab.abort();
      gateway.close();
      folder?.[Symbol.dispose]();
    },
  };
}

export type Session = Awaited<ReturnType<typeof startSession>>;

export async function textOf({ body }: { body: AsyncIterable<Uint8Array> }) {
  const { text, error } = await readUntilError({ body });
  if (error) throw error;
  return text;
}

export async function readUntilError({ body }: { body: AsyncIterable<Uint8Array> }) {
  const decoder = new TextDecoder();
  let text = "";
  try {
    for await (const chunk of body) text += decoder.decode(chunk, { stream: true });
    return { text, error: null };
  } catch (error) {
    return { text, error: error as LoadError };
  }
}

/** Reads only as far as `wanted`, and returns what is left to read. */
export async function readUpTo({ body }: { body: AsyncIterable<Uint8Array> }, wanted: string) {
  const iterator = body[Symbol.asyncIterator]();
  for (let text = ""; !text.includes(wanted);) {
    const { value, done } = await iterator.next();
    assert.ok(!done, `"${wanted}" never came, only: ${text}`);
    text += new TextDecoder().decode(value);
  }
  return { body: { [Symbol.asyncIterator]: () => iterator } };
}

export function form(text: string) {
  return {
    contentType: "application/x-www-form-urlencoded",
    parts: [new TextEncoder().encode(text)],
  };
}

export function embeddedIn(page: string, purpose: Request["purpose"] = "image"): Partial<Request> {
  return { purpose, initiator: new URL(page) };
}

export function clickedOn(page: string): Partial<Request> {
  return { initiator: new URL(page), userActivated: true };
}

export { until } from "../../support/waiting.ts";

/** A zombie has ended, though nobody has collected it. */
export function isRunning(pid: number) {
  try {
    return !/\) Z /.test(Deno.readTextFileSync(`/proc/${pid}/stat`));
  } catch {
    return false;
  }
}

export async function run(command: string, args: string[], options: Deno.CommandOptions = {}) {
  const { success, stdout, stderr } = await new Deno.Command(command, { args, ...options })
    .output();
  assert.ok(success, `${command} ${args.join(" ")}: ${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout);
}
