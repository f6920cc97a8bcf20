// The toolkit, for a program with windows. A headless one imports platform.ts and headless.ts alone.
export { Application } from "./application.ts";
export { Button } from "./controls/button.ts";
export { CheckBox } from "./controls/check_box.ts";
export { Choice } from "./controls/choice.ts";
export { Control } from "./controls/control.ts";
export { Entry } from "./controls/entry.ts";
export { Label } from "./controls/label.ts";
export { ProgressBar } from "./controls/progress.ts";
export { Column, Row, Spacer } from "./controls/stack.ts";
export { TabStrip } from "./controls/tab_strip.ts";
export { FltkPlatform } from "./platform.ts";
export { createTheme } from "./theme.ts";
export { Viewport } from "./viewport/viewport.ts";
export type { Window } from "./window.ts";
