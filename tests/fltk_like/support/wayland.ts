import { type Screen, waitFor } from "../../support/screen.ts";

/**
 * Starts Weston with its output in the private X server, so that xdotool can drive it. It takes that
 * server's keyboard layout. Returns what a program needs in its environment to show there.
 */
export async function startWeston(screen: Screen, scale = 1, shell = "kiosk") {
  const { folder } = screen;
  const options = `--no-config --backend=x11-backend.so --use-pixman --shell=${shell}-shell.so ` +
    `--socket=wayland --width=${screen.width / scale} --height=${screen.height / scale} ` +
    `--scale=${scale}`;
  screen.spawn("weston", options.split(" "), { env: { XDG_RUNTIME_DIR: folder }, stderr: "null" });
  await waitFor("the compositor", () => Deno.stat(`${folder}/wayland`).catch(() => null));
  const id = await screen.focusWindow("weston");
  // Weston learns the pointer's place as that enters its window, and then only adds each move. It
  // can miss the first entry, so here is another.
  await screen.xdotool("windowmove", "--sync", id, screen.width, 0);
  await screen.xdotool("windowmove", "--sync", id, 0, 0);
  return {
    DISPLAY: "",
    WAYLAND_DISPLAY: "wayland",
    XDG_RUNTIME_DIR: folder,
    MESA_SHADER_CACHE_DISABLE: "true",
  };
}
