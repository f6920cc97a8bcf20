// What the user has chosen for the desktop as a whole, as far as its files tell.
import { type Environment, ofProcess, settingsFolder } from "./folders.ts";

/** Files of the user's configuration, each with the line that says so there. */
type Signs = readonly (readonly [name: string, line: RegExp])[];

const inGtk = (
  line: RegExp,
): Signs => [["gtk-4.0/settings.ini", line], ["gtk-3.0/settings.ini", line]];

const NO_ANIMATIONS: Signs = [
  ...inGtk(/^gtk-enable-animations *= *(?:0|false) *$/m),
  ["kdeglobals", /^AnimationDurationFactor *= *0(?:\.0*)? *$/m],
];

const DARK: Signs = [
  ...inGtk(/^gtk-(?:application-prefer-dark-theme *= *(?:1|true)|theme-name *=.*dark\b)/im),
  ["kdeglobals", /^ColorScheme *=.*dark/im],
  ["xfce4/xfconf/xfce-perchannel-xml/xsettings.xml", /name="ThemeName"[^>]*value="[^"]*dark\b/i],
];

export function desktopReducesMotion(variable: Environment = ofProcess): boolean {
  return showsAny(NO_ANIMATIONS, variable);
}

export function desktopFilesSayDark(variable: Environment = ofProcess): boolean {
  const theme = variable("GTK_THEME");
  return theme ? /dark$/i.test(theme) : showsAny(DARK, variable);
}

/** The socket of the desktop's session bus, if it has one (D-Bus Specification, "Server Addresses"). */
export function sessionBusPath(variable: Environment = ofProcess): string | null {
  const [address, folder] = [variable("DBUS_SESSION_BUS_ADDRESS"), variable("XDG_RUNTIME_DIR")];
  if (!address) return folder ? `${folder}/bus` : null;
  const [, kind, escaped] = address.match(/(?:^|;)unix:(?:[^;]*,)?(path|abstract)=([^,;]+)/) ?? [];
  if (!kind) return null;
  return (kind === "abstract" ? "\0" : "") + new URLSearchParams(`=${escaped}`).get("");
}

function showsAny(signs: Signs, variable: Environment): boolean {
  const folder = settingsFolder(variable);
  return signs.some(([name, line]) => {
    try {
      return line.test(Deno.readTextFileSync(`${folder}/${name}`));
    } catch {
      return false;
    }
  });
}
