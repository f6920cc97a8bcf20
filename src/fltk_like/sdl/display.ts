import type { ClipboardName } from "../../dw/core/input_events.ts";
import { clamp } from "../../lout/geometry.ts";
import { Timer } from "../../lout/timer.ts";
import { cString, preloadLibraries, readCString, SystemError } from "../library.ts";
import { CAIRO, FONTCONFIG, HARFBUZZ, SDL2 } from "../library.ts";
import { preloadFontList } from "../text/fontconfig.ts";
import { C } from "./abi.ts";
import { sdl, takeString } from "./binding.ts";
import { xftDpi } from "./x11.ts";

const HINTS = {
  SDL_NO_SIGNAL_HANDLERS: "1",
  SDL_VIDEO_ALLOW_SCREENSAVER: "1",
  SDL_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR: "0",
  SDL_MOUSE_FOCUS_CLICKTHROUGH: "1",
  SDL_MOUSE_DOUBLE_CLICK_RADIUS: "4",
  SDL_QUIT_ON_LAST_WINDOW_CLOSE: "0",
  SDL_IME_SUPPORT_EXTENDED_TEXT: "1",
  SDL_RENDER_VSYNC: "0",
};
const STANDARD_DPI = 96;

const CURSORS: Record<string, number | undefined> = {
  "pointer": C.SDL_SYSTEM_CURSOR_HAND,
  "text": C.SDL_SYSTEM_CURSOR_IBEAM,
  "wait": C.SDL_SYSTEM_CURSOR_WAIT,
  "progress": C.SDL_SYSTEM_CURSOR_WAITARROW,
  "crosshair": C.SDL_SYSTEM_CURSOR_CROSSHAIR,
  "cell": C.SDL_SYSTEM_CURSOR_CROSSHAIR,
  "not-allowed": C.SDL_SYSTEM_CURSOR_NO,
  "no-drop": C.SDL_SYSTEM_CURSOR_NO,
};
const MOVING_CURSORS: readonly (readonly [RegExp, number])[] = [
  [/^(move|all-scroll|grab|grabbing)$/, C.SDL_SYSTEM_CURSOR_SIZEALL],
  [/^(e|w|ew|col)-resize$/, C.SDL_SYSTEM_CURSOR_SIZEWE],
  [/^(n|s|ns|row)-resize$/, C.SDL_SYSTEM_CURSOR_SIZENS],
  [/^(nw|se|nwse)-resize$/, C.SDL_SYSTEM_CURSOR_SIZENWSE],
  [/^(ne|sw|nesw)-resize$/, C.SDL_SYSTEM_CURSOR_SIZENESW],
];

const setHint = (name: string, value: string) => sdl().SDL_SetHint(cString(name), cString(value));

/** What SDL takes from the environment alone. */
function startUpVariables(windowClass: string): Record<string, string> {
  const classes = { SDL_VIDEO_X11_WMCLASS: windowClass, SDL_VIDEO_WAYLAND_WMCLASS: windowClass };
  const mayHaveBus = Deno.env.get("DBUS_SESSION_BUS_ADDRESS") || Deno.env.get("XDG_RUNTIME_DIR");
  // Or libdbus would start a message bus of its own, on which nobody listens.
  return mayHaveBus ? classes : { ...classes, DBUS_SESSION_BUS_ADDRESS: "disabled:" };
}

function noDisplayError(): SystemError {
  const tried = ["DISPLAY", "WAYLAND_DISPLAY"].filter((name) => Deno.env.get(name));
  const cause = tried.length === 0
    ? "neither DISPLAY nor WAYLAND_DISPLAY is set"
    : `no display answers at ${tried.map((name) => `${name}=${Deno.env.get(name)}`).join(" or ")}`;
  return new SystemError(
    `Cannot open a window: ${cause}. Run it in a desktop session, or set one of those variables.`,
  );
}

/** The connection to X11 or Wayland, and what all windows share. */
export class Display {
  private readonly cursors = new Map<number, Deno.PointerValue>();
  private cursor = "default";
  private readonly cursorTimer = new Timer();
  /** Stands in for the primary selection where the system has none. */
  private primaryText = "";

  private constructor() {}

  /**
   * Connects on another thread, so that the caller can get on with other work. `windowClass` is the
   * X11 class and the Wayland application id: the name of the desktop entry.
   */
  static async open(windowClass = "mulita"): Promise<Display> {
    if (!Deno.env.get("DISPLAY") && !Deno.env.get("WAYLAND_DISPLAY")) throw noDisplayError();
    await preloadLibraries(SDL2, FONTCONFIG);
    // X11 first, since there SDL can show pixels without OpenGL. Never a driver that shows nothing.
    setHint("SDL_VIDEODRIVER", Deno.env.get("DISPLAY") ? "x11,wayland" : "wayland");
    for (const [name, value] of Object.entries(HINTS)) setHint(name, value);
    const variables = Object.entries(startUpVariables(windowClass));
    for (const [name, value] of variables) Deno.env.set(name, value);
    preloadFontList();
    const connecting = sdl().SDL_Init(C.SDL_INIT_VIDEO);
    preloadLibraries(HARFBUZZ, CAIRO);
    const status = await connecting;
    for (const [name] of variables) Deno.env.delete(name);
    if (status !== 0) throw noDisplayError();
    const driver = readCString(sdl().SDL_GetCurrentVideoDriver());
    if (driver === "x11") setHint("SDL_FRAMEBUFFER_ACCELERATION", "0");
    sdl().SDL_StartTextInput();
    return new Display();
  }

  close(): void {
    this.cursorTimer.cancel();
    sdl().SDL_Quit();
  }

  /** The scale that the user or the desktop asks for, beyond what Wayland applies by itself. */
  scaleFor(x11Display: Deno.PointerValue): number {
    const fromEnvironment = (name: string): number => Number(Deno.env.get(name));
    const scale = fromEnvironment("MULITA_SCALE") ||
      (x11Display && (xftDpi(x11Display) / STANDARD_DPI || fromEnvironment("GDK_SCALE")));
    return scale && scale > 0 ? clamp(scale, 0.5, 8) : 1;
  }

  setCursor(name: string): void {
    if (name === this.cursor) return;
    this.cursor = name;
    const shape = CURSORS[name] ?? MOVING_CURSORS.find(([names]) => names.test(name))?.[1] ??
      C.SDL_SYSTEM_CURSOR_ARROW;
    const show = (): void => {
      if (!this.cursors.has(shape)) this.cursors.set(shape, sdl().SDL_CreateSystemCursor(shape));
      sdl().SDL_SetCursor(this.cursors.get(shape) ?? null);
    };
    this.cursorTimer.cancel();
    // A new shape is read from the theme's files, for which the frame in hand must not wait.
    if (this.cursors.has(shape)) show();
    else this.cursorTimer.start(0, show);
  }

  readClipboard(name: ClipboardName): string {
    const read = name === "primary"
      ? sdl().SDL_GetPrimarySelectionText
      : sdl().SDL_GetClipboardText;
    const text = read ? takeString(read()) : "";
    return name === "primary" ? text || this.primaryText : text;
  }

  writeClipboard(name: ClipboardName, text: string): void {
    const bytes = cString(text.replaceAll("\0", ""));
    if (name === "clipboard") sdl().SDL_SetClipboardText(bytes);
    else this.primaryText = sdl().SDL_SetPrimarySelectionText?.(bytes) === 0 ? "" : text;
  }
}
