// @start-up display
import { clamp } from "../../lout/geometry.ts";
import { Timer } from "../../lout/timer.ts";
import { cString, preloadLibraries, readCString, SystemError } from "../library.ts";
import { CAIRO, FONTCONFIG, HARFBUZZ, OLDEST_SDL, SDL2 } from "../library.ts";
import { preloadFontList } from "../text/fontconfig.ts";
import { C } from "./abi.ts";
import { sdl } from "./binding.ts";
import { createVerticalTextCursor } from "./vertical_text_cursor.ts";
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

/** In place of the number of a system cursor. */
const VERTICAL_TEXT = -1;
const CURSORS: Record<string, number | undefined> = {
  "vertical-text": VERTICAL_TEXT,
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

const createCursor = (shape: number): Deno.PointerValue =>
  shape === VERTICAL_TEXT ? createVerticalTextCursor() : sdl().SDL_CreateSystemCursor(shape);

const setHint = (name: string, value: string, priority: number = C.SDL_HINT_NORMAL) =>
  sdl().SDL_SetHintWithPriority(cString(name), cString(value), priority);

/** What SDL and its libraries take from the environment alone. */
function startUpVariables(windowClass: string, driver: string): Record<string, string> {
  const mayHaveBus = Deno.env.get("DBUS_SESSION_BUS_ADDRESS") || Deno.env.get("XDG_RUNTIME_DIR");
  const isChosen = ["SDL_VIDEODRIVER", "SDL_VIDEO_DRIVER"].some((name) => Deno.env.has(name));
  const skipsTable = driver === "x11" && !isChosen && !Deno.env.has("XCOMPOSEFILE");
  return {
    SDL_VIDEO_X11_WMCLASS: windowClass,
    SDL_VIDEO_WAYLAND_WMCLASS: windowClass,
    // Or libdbus would start a message bus of its own, on which nobody listens.
    ...mayHaveBus ? {} : { DBUS_SESSION_BUS_ADDRESS: "disabled:" },
    // Or Xlib would spend most of SDL's start on its table of dead keys, which keyboard.ts composes.
    ...skipsTable ? { XCOMPOSEFILE: "/dev/null" } : {},
  };
}

/** Null, or SDL's reason for failing. */
function connect(windowClass: string, driver: string): string | null {
  for (const [name, value] of Object.entries({ ...HINTS, SDL_VIDEODRIVER: driver })) {
    setHint(name, value);
  }
  // sdl2-compat sets this itself, and would then count a scaled output's pixels as units.
  setHint("SDL_VIDEO_WAYLAND_SCALE_TO_DISPLAY", "0", C.SDL_HINT_OVERRIDE);
  const variables = Object.entries(startUpVariables(windowClass, driver));
  for (const [name, value] of variables) Deno.env.set(name, value);
  const status = sdl().SDL_Init(C.SDL_INIT_VIDEO);
  for (const [name] of variables) Deno.env.delete(name);
  return status === 0 ? null : readCString(sdl().SDL_GetError());
}

function sdlVersion(): string {
  const parts = new Uint8Array(3);
  sdl().SDL_GetVersion(parts);
  return parts.join(".");
}

function isSdlBefore(version: string): boolean {
  const rank = (text: string) => text.split(".").reduce((sum, part) => sum * 256 + Number(part), 0);
  return rank(sdlVersion()) < rank(version);
}

function noDisplayError(sdlReason?: string): SystemError {
  const tried = ["DISPLAY", "WAYLAND_DISPLAY"].filter((name) => Deno.env.get(name))
    .map((name) => `${name}=${Deno.env.get(name)}`).join(" or ");
  return new SystemError(
    tried
      ? `Cannot open a window at ${tried}. SDL says: ${sdlReason}`
      : "Cannot open a window: neither DISPLAY nor WAYLAND_DISPLAY is set. " +
        "Run it in a desktop session, or set one of those variables.",
  );
}

let preparing: Promise<unknown> | undefined;

/** The connection to X11 or Wayland, and what all windows share. */
export class SdlDisplay {
  private readonly cursors = new Map<number, Deno.PointerValue>();
  private cursor = "default";
  private readonly cursorTimer = new Timer();

  private constructor() {}

  /** Loads the libraries and the list of fonts on other threads. It never fails. */
  static prepare(): Promise<unknown> {
    return preparing ??= preloadLibraries(SDL2, FONTCONFIG)
      .then(() => Promise.all([preloadFontList(), preloadLibraries(HARFBUZZ, CAIRO)]));
  }

  /**
   * Connects on the main thread, as SDL demands. `windowClass` is the X11 class and the Wayland
   * application id: the name of the desktop entry.
   */
  static async open(windowClass = "mulita"): Promise<SdlDisplay> {
    if (!Deno.env.get("DISPLAY") && !Deno.env.get("WAYLAND_DISPLAY")) throw noDisplayError();
    await SdlDisplay.prepare();
    if (isSdlBefore(OLDEST_SDL)) {
      throw new SystemError(
        `Cannot open a window: it needs SDL ${OLDEST_SDL} or later, and this is ${sdlVersion()}.`,
      );
    }
    // X11 first, since there SDL can show pixels without OpenGL. Never a driver that shows nothing.
    const reasons = new Set<string>();
    const isConnected = (Deno.env.get("DISPLAY") ? ["x11", "wayland"] : ["wayland"]).some(
      (driver) => {
        const reason = connect(windowClass, driver);
        if (reason !== null) reasons.add(reason);
        return reason === null;
      },
    );
    if (!isConnected) throw noDisplayError([...reasons].join("; "));
    const driver = readCString(sdl().SDL_GetCurrentVideoDriver());
    // An old SDL ignores "0", and would remake the window for OpenGL. It has no renderer "none".
    const acceleration = isSdlBefore("2.26.0") ? "none" : "0";
    if (driver === "x11") setHint("SDL_FRAMEBUFFER_ACCELERATION", acceleration);
    sdl().SDL_StopTextInput();
    return new SdlDisplay();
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
      if (!this.cursors.has(shape)) this.cursors.set(shape, createCursor(shape));
      sdl().SDL_SetCursor(this.cursors.get(shape) ?? null);
    };
    this.cursorTimer.cancel();
    // A new shape is read from the theme's files, for which the frame in hand must not wait.
    if (this.cursors.has(shape)) show();
    else this.cursorTimer.start(0, show);
  }
}
