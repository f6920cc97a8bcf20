import bytes from "../../../assets/window_icon.argb" with { type: "bytes" };

export const WINDOW_ICON = { width: 64, height: 64, pixels: new Uint32Array(bytes.slice().buffer) };
