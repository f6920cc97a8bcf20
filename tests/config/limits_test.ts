import assert from "node:assert/strict";
import { loadConfig } from "../../src/config/mod.ts";
import { scratchProfile, warningsOf } from "./support.ts";

Deno.test("a huge settings file is not read, and says so [limit: settingsFileBytes]", () => {
  using profile = scratchProfile({ dillorc: "#".repeat(16_000_001) });
  assert.equal(profile.read("dillorc"), null);
  assert.match(warningsOf(profile).join(), /dillorc: cannot be read: .* 16,000,000 bytes/);
});

Deno.test("a TOML file of too many bad lines is not used [limit: tomlErrors]", async () => {
  async function withBadLines(count) {
    const text = `browser.font_min_size = 3\n${"= bad\n".repeat(count)}`;
    using profile = scratchProfile({ "config.toml": text });
    const { settings } = await loadConfig(profile);
    return [
      settings.font_min_size === 3,
      /limit of 100 bad lines/.test(warningsOf(profile).join()),
    ];
  }
  assert.deepEqual(await withBadLines(99), [true, false]);
  assert.deepEqual(await withBadLines(101), [false, true]);
});
