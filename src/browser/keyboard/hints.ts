import type { Canvas } from "../../dw/graphics/canvas.ts";
import { isTyping, type KeyInput } from "../../dw/tree/events.ts";
import { Overlay } from "../../fltk_like/controls/overlay.ts";
import { fillRounded, shrink, strokeRounded } from "../../fltk_like/shapes.ts";
import { clamp, intersects, type Rect, type Size } from "../../lout/geometry.ts";
import { DocumentOperations } from "../page/operations.ts";
import { type VisibleItem, visibleItems } from "../page/visible_items.ts";
import type { BrowserWindow } from "../window/browser_window.ts";
import { hintLabels } from "./hint_labels.ts";

export type HintPurpose = "use" | "tab" | "copy";

interface LinkHint extends VisibleItem {
  readonly label: string;
}

const [PAPER, EDGE, INK, TYPED_INK] = [0xffe27aff, 0xa8801aff, 0x221a00ff, 0xa8801aff];
const HEIGHT = 17;
const PADDING = 3;

export function showHints(window: BrowserWindow, purpose: HintPurpose): void {
  const { tab: { page }, viewport } = window;
  const targets = (page ? visibleItems(page, viewport) : []).filter(({ url }) =>
    purpose === "use" || url !== null
  );
  if (targets.length === 0) return window.setStatus("No link is in sight");
  const labels = hintLabels(targets.length, window.browser.settings.link_hint_keys);
  const hints = targets.map((target, at) => ({ ...target, label: labels[at] }));
  new HintLayer(window, hints, purpose).open(window.shell);
}

function use(window: BrowserWindow, hint: LinkHint, purpose: HintPurpose): void {
  window.viewport.focus();
  if (hint.url === null || purpose === "use") hint.use();
  else if (purpose === "copy") window.copy(hint.url);
  else window.run("open-link-tab", { target: hint.target() });
}

/** The labels over the page. It takes all keys until one label has been typed. */
class HintLayer extends Overlay {
  override readonly isModal = true;
  private typed = "";

  constructor(
    private readonly owner: BrowserWindow,
    private readonly hints: readonly LinkHint[],
    private readonly purpose: HintPurpose,
  ) {
    super();
    const page = new DocumentOperations(owner.tab.page!);
    this.closed.connect(owner.pageChanged.connect(() => this.close()));
    this.closed.connect(page.onResize(() => queueMicrotask(() => this.close())));
  }

  override preferredSize(): Size {
    return this.owner.viewport.bounds;
  }

  override boundsIn(): Rect {
    return this.owner.viewport.bounds;
  }

  override pointerDown(): boolean {
    this.close();
    return true;
  }

  override wheel(): boolean {
    return this.pointerDown();
  }

  /** A capital as the last letter opens the link in a new tab. */
  override keyDown(event: KeyInput): boolean {
    const letter =
      [event.text, event.latin].find((each) =>
        each && this.matching(this.typed + each.toLowerCase()).length > 0
      ) ?? "";
    if (event.key === "Backspace") this.typed = this.typed.replace(/.$/u, "");
    else if (!isTyping(event)) this.close();
    else this.typed += letter.toLowerCase();
    this.queueDraw();
    const chosen = this.hints.find(({ label }) => label === this.typed);
    if (!chosen) return true;
    this.close();
    const isCapital = letter !== letter.toLowerCase();
    use(this.owner, chosen, isCapital && this.purpose === "use" ? "tab" : this.purpose);
    return true;
  }

  protected override draw(canvas: Canvas): void {
    const { boldStyle } = this.theme;
    const placed: Rect[] = [];
    for (const hint of this.matching(this.typed)) {
      const { label } = hint;
      const plate = this.plateFor(hint, this.textWidth(label, boldStyle) + 2 * PADDING, placed);
      placed.push(plate);
      fillRounded(canvas, plate, 3, PAPER);
      strokeRounded(canvas, plate, 3, EDGE);
      const text = shrink(plate, PADDING, 0);
      const typedWidth = this.textWidth(this.typed, boldStyle);
      this.drawText(canvas, this.typed, text, TYPED_INK, "left", boldStyle);
      this.drawText(
        canvas,
        label.slice(this.typed.length),
        { ...text, x: text.x + typedWidth },
        INK,
        "left",
        boldStyle,
      );
    }
  }

  /** Just before the target's start, so that its words stay readable, and clear of other labels. */
  private plateFor(hint: LinkHint, width: number, placed: readonly Rect[]): Rect {
    const { bounds } = this;
    const { rect } = hint;
    const [x, y] = hint.isOnVerticalLine
      ? [rect.x + (rect.width - width) / 2, rect.y - HEIGHT + 2]
      : [rect.x - width + PADDING, rect.y - 2];
    const plate = {
      x: Math.round(clamp(x, bounds.x, bounds.x + bounds.width - width)),
      y: Math.round(clamp(y, bounds.y, bounds.y + bounds.height - HEIGHT)),
      width,
      height: HEIGHT,
    };
    for (const other of placed.slice(-20)) {
      if (intersects(shrink(plate, 0, 4), other)) {
        plate.x = Math.min(other.x + other.width, bounds.x + bounds.width - width);
      }
    }
    return plate;
  }

  private matching(start: string): LinkHint[] {
    return this.hints.filter(({ label }) => label.startsWith(start));
  }
}
