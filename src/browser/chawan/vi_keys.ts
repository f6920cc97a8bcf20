// What `keymap=chawan` adds to the default keys, in Chawan's spelling.
import type { CommandTable } from "../command_table.ts";
import type { Keymap } from "../keys/keymap.ts";
import { readKeySpelling } from "./key_spelling.ts";

/** "y" comes after the sequences that it starts, and runs only while there is a selection. */
const PAGE = String.raw`
  h cursorLeft        j cursorDown           k cursorUp            l cursorRight
  0 cursorLineBegin   ^ cursorLineTextStart  $ cursorLineEnd
  w cursorNextViWord  b cursorViWordBegin    e cursorViWordEnd     ge cursorPrevViWord
  W cursorNextBigWord B cursorBigWordBegin   E cursorBigWordEnd    gE cursorPrevBigWord
  { cursorPrevParagraph  } cursorNextParagraph  [ cursorPrevLink   ] cursorNextLink
  H cursorTop         M cursorMiddle         L cursorBottom
  g0 cursorLeftEdge   gc cursorMiddleColumn  g$ cursorRightEdge
  gg gotoLineOrStart  G gotoLineOrEnd        RET click
  J scrollDown        C-e scrollDown         K scrollUp            C-y scrollUp
  zh scrollLeft       zl scrollRight         zH pageLeft           zL pageRight
  C-d halfPageDown    C-u halfPageUp         C-f pageDown          C-b pageUp
  zt lowerPage        zC-m lowerPageBegin    zz centerLine         z. centerLineBegin
  zb raisePage        z- raisePageBegin      z+ nextPageBegin      z^ previousPageBegin
  m mark              ${"`"} gotoMark        ' gotoMarkY           : markURL
  C-l load            C-k webSearch          U reloadBuffer        C-c cancel       q quit
  , prevBuffer        . nextBuffer           D discardBuffer       M-u dupeBuffer
  \ toggleSource      C-g lineInfo           u peekCursor          su showFullAlert
  / isearchForward    ? isearchBackward      n searchNext          N searchPrev
  M-y copyURL         yu copyCursorLink      yI copyCursorImage    M-p gotoClipboardURL
  v cursorToggleSelection                    y copySelection
  sC-m saveLink       sS saveSource          sE editSource         sI saveImage
  I viewImage         M-i toggleImages       M-a addBookmark       M-b openBookmarks
  M-c enterCommand    r redraw               R reshape`;

const LINE = `
  C-g line.cancel     C-h line.backspace     C-d line.delete       C-u line.clear
  C-k line.kill       C-w line.clearWord     M-d line.killWord     C-a line.begin
  C-e line.end        C-b line.backward      C-f line.forward      M-b line.prevWord
  M-f line.nextWord   C-p line.prevHist      C-n line.nextHist     C-v line.escape`;

export function bindViKeys(commands: CommandTable<never>): void {
  const bind = (keymap: Keymap, table: string): void => {
    for (const [, keys, name] of table.matchAll(/(\S+) +(\S+)/g)) {
      for (const sequence of readKeySpelling(keys)) keymap.bind(sequence, commands.get(name)!.name);
    }
  };
  bind(commands.keymap, PAGE);
  bind(commands.lineKeymap, LINE);
}
