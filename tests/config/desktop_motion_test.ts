import assert from "node:assert/strict";
import { dirname } from "node:path";
import { desktopReducesMotion } from "../../src/config/mod.ts";
import { scratchFolder } from "./support.ts";

Deno.test("the desktop's switch for animations is read from GTK's and KDE's files", () => {
  for (
    const [name, text, expected] of [
      ["gtk-3.0/settings.ini", "[Settings]\ngtk-enable-animations = false\n", true],
      ["gtk-4.0/settings.ini", "[Settings]\ngtk-enable-animations=0", true],
      ["gtk-4.0/settings.ini", "[Settings]\n#gtk-enable-animations=0\n", false],
      ["kdeglobals", "[KDE]\nAnimationDurationFactor=0\n", true],
      ["kdeglobals", "[KDE]\nAnimationDurationFactor=0.5\n", false],
    ]
  ) {
    using home = scratchFolder();
    const path = `${home.path}/.config/${name}`;
    Deno.mkdirSync(dirname(path), { recursive: true });
    Deno.writeTextFileSync(path, text);
    assert.equal(desktopReducesMotion((key) => key === "HOME" ? home.path : undefined), expected);
  }
});
