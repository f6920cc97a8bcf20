// Whether the user has turned the desktop's own animations off.

/** Each file of the user's configuration, and the line that says so there. */
const SWITCHES = [
  ["gtk-4.0/settings.ini", /^gtk-enable-animations *= *(?:0|false) *$/m],
  ["gtk-3.0/settings.ini", /^gtk-enable-animations *= *(?:0|false) *$/m],
  ["kdeglobals", /^AnimationDurationFactor *= *0(?:\.0*)? *$/m],
] as const;

export function desktopReducesMotion(variable = (name: string) => Deno.env.get(name)): boolean {
  const xdg = variable("XDG_CONFIG_HOME");
  const folder = xdg?.startsWith("/") ? xdg : `${variable("HOME") || "/nonexistent"}/.config`;
  return SWITCHES.some(([name, line]) => {
    try {
      return line.test(Deno.readTextFileSync(`${folder}/${name}`));
    } catch {
      return false;
    }
  });
}
