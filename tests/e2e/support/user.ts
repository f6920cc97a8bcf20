// Someone at a real window of the built executable, with a site of their own on loopback.
import assert from "node:assert/strict";
import { scratchFolder } from "../../config/support.ts";
import { Screen, waitFor } from "../../support/screen.ts";
import { environment, EXECUTABLE } from "./program.ts";
import { type Routes, Site } from "./site.ts";

export interface Setup {
  readonly routes?: Routes;
  /** The profile. "$SITE" stands for the site's origin, and "$PROFILE" for the folder. */
  readonly files?: Record<string, string>;
  /** Those that start with "/" are pages of the site. Default: its root. */
  readonly args?: string[];
  readonly size?: [width: number, height: number];
  readonly env?: Record<string, string>;
}

type Button = "left" | "middle" | "right";

export class User {
  errors = "";
  windowId = "";

  private constructor(
    readonly screen: Screen,
    readonly site: Site,
    readonly profile: ReturnType<typeof scratchFolder>,
    readonly child: Deno.ChildProcess,
  ) {}

  static async start({ routes = {}, files = {}, args = ["/"], size = [800, 600], env }: Setup) {
    const screen = await Screen.start(...size);
    const site = new Site(routes);
    const profile = scratchFolder();
    for (const [name, text] of Object.entries(files)) {
      const filled = text.replaceAll("$SITE", site.origin).replaceAll("$PROFILE", profile.path);
      Deno.writeTextFileSync(`${profile.path}/${name}`, filled);
    }
    const operands = args.map((arg) => arg.startsWith("/") ? site.url(arg) : arg);
    const child = screen.spawn(EXECUTABLE, ["-g", `${size.join("x")}+0+0`, ...operands], {
      env: { ...environment(profile.path), ...env },
      cwd: profile.path,
      stderr: "piped",
    });
    const user = new User(screen, site, profile, child);
    const collect = new WritableStream<string>({ write: (text) => void (user.errors += text) });
    child.stderr.pipeThrough(new TextDecoderStream()).pipeTo(collect);
    user.windowId = await screen.focusWindow();
    await waitFor("the remote socket", () => user.remote("ping").catch(() => null));
    return user;
  }

  /** Speaks the protocol itself, which is much quicker than starting `mulita --remote`. */
  async remote(line: string) {
    const path = `${this.profile.path}/ctl/${this.child.pid}`;
    const connection = await Deno.connect({ transport: "unix", path });
    await connection.write(new TextEncoder().encode(`${line}\n`));
    const reply = await new Response(connection.readable).text();
    return { status: Number(reply[0]), output: reply.slice(2).replace(/\n$/, "") };
  }

  async run(command: string) {
    assert.deepEqual(await this.remote(`cmd ${command}`), { status: 0, output: "" });
  }

  async open(path: string) {
    await this.remote(`open ${path.startsWith("/") ? this.site.url(path) : path}`);
    await this.remote("wait");
  }

  async location() {
    return (await this.remote("url")).output.replace(this.site.origin, "");
  }

  /** Waits until the window's title is that of this page, and the page has loaded. */
  async sees(title: string, windowId = this.windowId) {
    let shown = "";
    await waitFor(`the title "${title}"`, async () => {
      shown = await this.screen.title(windowId);
      return shown.replace(/ – Mulita$/, "") === title;
    }).catch((error) => assert.fail(`${error.message}; it is "${shown}". ${this.errors}`));
    await this.remote("wait");
  }

  /** Waits until the top of that colour is `y` pixels down the screen. */
  async seesAt(color: number, y: number) {
    await waitFor(
      `#${color.toString(16)} at y = ${y}`,
      () => this.screen.picture().find(color)?.y === y,
    );
  }

  async click(color: number, button: Button = "left") {
    await this.screen.click((await this.screen.waitForColor(color)).center, button);
  }

  /** Does `act`, and waits until at least that many pixels have changed, as when a menu opens. */
  async changesScreen(act: () => Promise<unknown>, pixels = 1500) {
    const before = this.screen.picture();
    await act();
    await waitFor(
      "the screen to change",
      () => this.screen.picture().differences(before) >= pixels,
    );
  }

  /** Presses a key that opens a menu, a dialog or a bar, and waits for it. */
  opensWith(key: string) {
    return this.changesScreen(() => this.screen.keys(key));
  }

  /** Right-clicks on a colour, and picks items by typing their first letters. */
  async fromMenu(color: number, ...labels: string[]) {
    await this.screen.move((await this.screen.waitForColor(color)).center);
    await this.changesScreen(() => this.click(color, "right"), 5000);
    for (const label of labels) await this.enter(label);
  }

  async enter(text: string) {
    await this.screen.type(text);
    await this.screen.keys("Return");
  }

  /** Waits until a file of the profile has text that matches, and returns it. */
  file(name: string, pattern = /./) {
    return waitFor(`${name} to match ${pattern}`, async () => {
      const text = await Deno.readTextFile(`${this.profile.path}/${name}`).catch(() => "");
      return pattern.test(text) && text;
    }) as Promise<string>;
  }

  async [Symbol.asyncDispose]() {
    await this.screen[Symbol.asyncDispose]();
    this.site[Symbol.dispose]();
    this.profile[Symbol.dispose]();
    assert.doesNotMatch(this.errors, /internal error|\n\s+at /i);
  }
}
