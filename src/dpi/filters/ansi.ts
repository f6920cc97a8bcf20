import { escapeHtml } from "../../net/html_text.ts";
import type { Content } from "../content.ts";
import { convertLines } from "./line_format.ts";
import { styled, TerminalText } from "./terminal_text.ts";

export function convertAnsi(content: Content): Content {
  const terminal = new TerminalText();
  return convertLines(content, {
    kind: "wide",
    start: () => '<pre class="plain">\n',
    line: (line) =>
      `${terminal.runs(line).map((run) => styled(run, escapeHtml(run.text))).join("")}\n`,
    end: () => "</pre>\n",
  });
}
