// Runs showcase_program.ts on a private screen. SDL can serve only one test in a process.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";
import type { Rect } from "../../../src/lout/geometry.ts";
import { fontConfigFile } from "../../support/fonts.ts";
import { Screen, waitFor } from "../../support/screen.ts";
import type { Scope } from "./showcase_program.ts";

export const SHOWCASE_ARGS = [
  ..."run -A --no-check".split(" "),
  fileURLToPath(new URL("./showcase_program.ts", import.meta.url)),
];

export const middleOf = ({ x, y, width, height }: Rect) => ({
  x: x + width / 2,
  y: y + height / 2,
});

export class Showcase {
  readonly child: Deno.ChildProcess;
  windowId = "";
  private readonly writer: WritableStreamDefaultWriter;
  private readonly reader: ReadableStreamDefaultReader<string>;

  constructor(readonly screen: Screen, env: Record<string, string> = {}, scale = 1) {
    const size = [screen.width / scale, screen.height / scale].map(String);
    const options = {
      stdin: "piped",
      stdout: "piped",
      env: { FONTCONFIG_FILE: fontConfigFile(), ...env },
    } as const;
    this.child = screen.spawn(Deno.execPath(), [...SHOWCASE_ARGS, ...size], options);
    this.writer = this.child.stdin.getWriter();
    this.reader = this.child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  }

  static async start(screen: Screen, env: Record<string, string> = {}, scale = 1) {
    const showcase = new Showcase(screen, env, scale);
    await showcase.ask(({ drawn }) => drawn());
    showcase.windowId = await screen.focusWindow();
    return showcase;
  }

  /** Runs `question` in the program, where it can use nothing from around it but `argument`. */
  async ask<T, A>(question: (scope: Scope, argument: A) => T, argument?: A): Promise<Awaited<T>> {
    const line = JSON.stringify([question.toString(), argument]) + "\n";
    await this.writer.write(new TextEncoder().encode(line));
    let answer = "";
    while (!answer.endsWith("\n")) {
      const { value, done } = await this.reader.read();
      if (done) throw new Error("The showcase has ended");
      answer += value;
    }
    return JSON.parse(answer);
  }

  /** Waits until `question` gives `expected`. */
  async expect(question: (scope: Scope) => unknown, expected: unknown) {
    const isMet = async () => isDeepStrictEqual(await this.ask(question), expected);
    await waitFor(`${question}`, isMet).catch(async () =>
      assert.deepEqual(await this.ask(question), expected)
    );
  }

  /** Waits until just these events have been noted, and forgets them. */
  async expectLog(...events: unknown[]) {
    try {
      await this.expect(({ log }) => log, events);
    } finally {
      await this.ask(({ log }) => log.length = 0);
    }
  }

  /** The middle of a rectangle in the window, once all has been drawn. */
  async middle(question: (scope: Scope) => Rect) {
    await this.ask(({ drawn }) => drawn());
    return middleOf(await this.ask(question));
  }

  async [Symbol.asyncDispose]() {
    await this.writer.close().catch(() => {});
    await this.reader.cancel();
  }
}
