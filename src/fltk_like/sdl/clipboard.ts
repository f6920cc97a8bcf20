import type { ClipboardForms, ClipboardName } from "../../dw/tree/events.ts";
import { describeLimit, LIMITS } from "../../lout/limits.ts";
import { cString, readCString, SystemError } from "../library.ts";
import { sdl, takeString } from "./binding.ts";

/** Both throw a SystemError that gives the user the reason. */
export interface Clipboard {
  read(name: ClipboardName): string;
  write(name: ClipboardName, text: string, forms?: ClipboardForms): void;
}

export const UTF8_TYPES = ["UTF8_STRING", "TEXT", "text/plain;charset=utf-8", "text/plain"];

export function checkClipboardSize(bytes: number): void {
  if (bytes <= LIMITS.clipboardBytes.value) return;
  throw new SystemError(`the text is over ${describeLimit(LIMITS.clipboardBytes)}`);
}

export const tooSlowError = (): SystemError =>
  new SystemError("the program that has the text did not send it in time");

/** For text on Wayland. */
export class SdlClipboard implements Clipboard {
  /** Stands in for the primary selection where the system has none. */
  private primaryText = "";

  read(name: ClipboardName): string {
    const read = name === "primary"
      ? sdl().SDL_GetPrimarySelectionText
      : sdl().SDL_GetClipboardText;
    sdl().SDL_ClearError();
    const text = read ? takeString(read()) : "";
    // When the other program pauses, SDL returns what it has as if that were all.
    if (/timeout/i.test(readCString(sdl().SDL_GetError()))) throw tooSlowError();
    checkClipboardSize(cString(text).length - 1);
    return name === "primary" ? text || this.primaryText : text;
  }

  write(name: ClipboardName, text: string): void {
    const bytes = cString(text);
    checkClipboardSize(bytes.length - 1);
    if (name === "clipboard") sdl().SDL_SetClipboardText(bytes);
    else this.primaryText = sdl().SDL_SetPrimarySelectionText?.(bytes) === 0 ? "" : text;
  }
}
