import assert from "node:assert/strict";
import { dirname } from "node:path";
import { desktopFilesSayDark, desktopReducesMotion, sessionBusPath } from "../../src/config/mod.ts";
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

Deno.test("a dark desktop shows in GTK's, KDE's and Xfce's files, and GTK_THEME outranks them", () => {
  const xfce = "xfce4/xfconf/xfce-perchannel-xml/xsettings.xml";
  for (
    const [name, text, expected, GTK_THEME] of [
      ["gtk-3.0/settings.ini", "[Settings]\r\ngtk-application-prefer-dark-theme=1\r\n", true],
      ["gtk-3.0/settings.ini", "gtk-application-prefer-dark-theme=0", false],
      ["gtk-4.0/settings.ini", "gtk-theme-name = Arc-Dark", true],
      ["gtk-4.0/settings.ini", "gtk-icon-theme-name=Papirus-Dark", false],
      ["gtk-4.0/settings.ini", "gtk-theme-name=Arc-Dark", false, "Adwaita"],
      ["kdeglobals", "[General]\nColorScheme=BreezeDark\n", true],
      ["kdeglobals", "[General]\nColorScheme=BreezeLight\n", false],
      ["kdeglobals", "", true, "Adwaita:dark"],
      [xfce, '<property name="ThemeName" type="string" value="Greybird-dark"/>', true],
      [xfce, '<property name="IconThemeName" type="string" value="elementary-dark"/>', false],
    ]
  ) {
    using home = scratchFolder({ [`.config/${name}`]: text });
    assert.equal(
      desktopFilesSayDark((key) => ({ HOME: home.path, GTK_THEME })[key]),
      expected,
      text,
    );
  }
});

Deno.test("the session bus is found by its address, or in the runtime folder", () => {
  const pathFor = (DBUS_SESSION_BUS_ADDRESS, XDG_RUNTIME_DIR = "/run/7") =>
    sessionBusPath((key) => ({ DBUS_SESSION_BUS_ADDRESS, XDG_RUNTIME_DIR })[key]);
  assert.deepEqual(
    ["unix:path=/a%20b,guid=1", "tcp:host=x;unix:guid=1,abstract=/c", "disabled:", ""].map((
      address,
    ) => pathFor(address)),
    ["/a b", "\0/c", null, "/run/7/bus"],
  );
  assert.equal(pathFor("", ""), null);
});
