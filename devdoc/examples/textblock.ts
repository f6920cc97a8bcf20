// Builds a page by hand and shows it in a window. A click on the link goes to the last paragraph.
import { createStyle, InlineBox, Layout, rgba, Ruler, Textblock } from "../../src/dw/mod.ts";
import { Application, Viewport } from "../../src/fltk_like/mod.ts";

const application = await Application.open();
const window = application.createWindow({ width: 300, height: 300, title: "Dw example" });
const viewport = new Viewport();
window.setContent(viewport);
const layout = new Layout(application.platform);
layout.attachView(viewport);

const pageStyle = createStyle({ display: "block", marginLeft: 8, marginRight: 8, marginTop: 8 });
const textblock = new Textblock(pageStyle);
layout.setWidget(textblock);

const link = new InlineBox(createStyle({ backgroundColor: rgba(200, 225, 255) }, pageStyle));
link.link = { url: "end" };
textblock.startInline(link);
textblock.addText("Go to the end");
textblock.endInline();
textblock.addWidget(new Ruler());

for (let number = 1; number <= 20; number++) {
  textblock.addText(`This is paragraph ${number}. It is long enough to wrap in a narrow window.`);
  textblock.addParbreak(10);
}
textblock.addAnchor("end");
textblock.addText("The end.", createStyle({ backgroundColor: rgba(255, 230, 150) }, pageStyle));
textblock.flush();

layout.linkClick.connect(({ link }) => {
  layout.setAnchor(link.url);
  return true;
});
viewport.focus();
await application.finished;
