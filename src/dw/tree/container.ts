import { Widget } from "./widget.ts";

/** A widget that is filled with others. After any change to its content, call `flush`. */
export abstract class Container extends Widget {
  protected widgets: Widget[] = [];

  override get children(): readonly Widget[] {
    return this.widgets;
  }

  addWidget(widget: Widget): void {
    widget.parent = this;
    widget.inlineParent = null;
    // Most containers hold one widget, and a first `push` would reserve room for seventeen.
    if (this.widgets.length === 0) this.widgets = [widget];
    else this.widgets.push(widget);
  }

  /** Empties the container. Widgets that are added again keep their cached layout. */
  clear(): void {
    this.widgets = [];
  }

  /** Makes the changes so far visible. */
  flush(): void {
    this.queueResize();
  }
}
