// Dw, the layout engine, for programs of your own. devdoc/dw.md is the guide.
export type { Edges, Point, Rect, Size } from "../lout/geometry.ts";
export { BooleanSignal, FoldedSignal, Receiver, Signal } from "../lout/signal.ts";

export { Layout, type LinkEvent, type ScrollPosition } from "./layout.ts";
export type { Platform } from "./tree/platform.ts";
export type { View } from "./tree/view.ts";
export type { Canvas } from "./graphics/canvas.ts";
export type { Imgbuf, ImgbufType } from "./graphics/imgbuf.ts";
export type { ImageSource } from "./graphics/image_source.ts";

export { createStyle, modifyStyle, type Style, type StyleAttrs } from "./style/style.ts";
export { type Color, rgba } from "./graphics/color.ts";
export { type Length, percent } from "./style/length.ts";

export { type Box, InlineBox, type Link } from "./tree/box.ts";
export { Widget } from "./tree/widget.ts";
export { Textblock } from "./block/textblock.ts";
export { ListItem } from "./block/list_item.ts";
export { Bullet } from "./block/bullet.ts";
export { Ruler } from "./block/ruler.ts";
export { Image } from "./image/image.ts";
export { Table } from "./table/table.ts";
export { TableRow, TableRowGroup } from "./table/parts.ts";
export { TableCell } from "./table/cell.ts";
export { Flexbox } from "./flex/flexbox.ts";
export { Grid } from "./grid/grid.ts";
export { Embed } from "./ui/embed.ts";

export { DeepIterator, WidgetIterator } from "./reading/iterators.ts";
export { findOf } from "./reading/find.ts";
export { selectionOf } from "./reading/selection.ts";
export { boundingRect } from "./paint/mod.ts";
