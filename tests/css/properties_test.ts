import assert from "node:assert/strict";
import { expandDeclaration } from "../../src/css/properties/declaration.ts";
import { PROPERTIES } from "../../src/css/properties/registry.ts";
import { parseComponents } from "../../src/css/syntax/component.ts";
import { NO_SOURCE } from "../../src/css/syntax/stream.ts";
import { percent } from "../../src/dw/style/length.ts";
import { INITIAL_STYLE } from "../../src/dw/style/style.ts";
import { assertBoxes, assertInvalid, boxWith, styled } from "./document.ts";

Deno.test("every shorthand and alias leads to longhands", () => {
  for (const name of PROPERTIES.keys()) {
    assert.ok(expandDeclaration(name, parseComponents("inherit"), NO_SOURCE).length > 0, name);
  }
  assert.deepEqual(boxWith("all: initial"), INITIAL_STYLE);
});

Deno.test("justify-all justifies the last line too, until a descendant aligns otherwise", () => {
  const page = styled(
    "div { text-align: justify-all } #left { text-align: left } #own { text-align-last: end }",
    "<div><p id=x><p id=left><p id=own>",
  );
  assert.deepEqual(
    ["x", "left", "own"].map((id) => [page.box(id).textAlign, page.box(id).textAlignLast]),
    [["justify", "justify"], ["left", "auto"], ["justify", "end"]],
  );
  assert.equal(boxWith("text-align-last: center; text-align: justify").textAlignLast, "center");
});

Deno.test("display", () => {
  const forms = {
    "inline flex": "inline-flex",
    "flow-root inline": "inline-block",
    "list-item inline": "inline-list-item",
    flow: "block",
    "-webkit-flex": "flex",
  };
  assertBoxes(
    Object.entries(forms).map(([written, display]) => [`display: ${written}`, { display }]),
  );
  const item = styled("#x { display: inline flow-root list-item }").computed();
  assert.deepEqual([item.box.display, item.isListItem], ["inline-block", true]);
  assertInvalid("display: block inline", "display: grid list-item", "display: run-in");
});

Deno.test("boxes, borders and outlines", () => {
  assertBoxes([
    ["margin: 1px auto 3%", {
      marginTop: 1,
      marginRight: "auto",
      marginBottom: percent(3),
      marginLeft: "auto",
    }],
    ["width: -webkit-fill-available; aspect-ratio: auto 4 / 2", {
      width: "stretch",
      aspectRatio: { ratio: 2, auto: true },
    }],
    ["border: red thick; border-left: 0.2px dotted", {
      borderTopWidth: 0,
      borderTopColor: 0xff0000ff,
      borderLeftWidth: 1,
      borderLeftColor: 255,
    }],
    ["border-image: url(a) 1 fill; border: 2.9px solid", {
      borderTopWidth: 2,
      borderImageSource: null,
      borderImageFill: false,
    }],
    ["border-image: 1 2% / auto / 3 round", {
      borderImageSlice: [1, percent(2), 1, percent(2)],
      borderImageOutset: Array(4).fill({ factor: 3 }),
      borderImageRepeat: { x: "round", y: "round" },
    }],
    ["border-radius: 1px 2px / 3px", {
      borderTopLeftRadius: { x: 1, y: 3 },
      borderBottomLeftRadius: { x: 2, y: 3 },
    }],
    ["border: inset; border-left-color: red", {
      borderTopColor: 0xeeeeeeff,
      borderLeftColor: 0xff0000ff,
    }],
    ["outline: auto 1px", { outlineStyle: "auto", outlineWidth: 1 }],
    ["border-spacing: 1.7px 2px", { borderSpacingX: 1.7, borderSpacingY: 2 }],
    ["columns: auto 10px; column-rule: solid", {
      columnCount: "auto",
      columnWidth: 10,
      columnRuleWidth: 3,
    }],
  ]);
  assertBoxes([["border: 0.6px solid", { borderTopWidth: 0.5 }]], { media: { resolution: 2 } });
  assertInvalid(
    "margin: 0 0 0 0 0",
    "margin: inherit 0",
    "border: solid solid",
    "border-radius: 1px /",
    "outline-style: hidden",
    "columns: 1 2",
  );
});

Deno.test("backgrounds and masks", () => {
  assertBoxes([
    ["background: right 2px bottom / 3px repeat-x content-box fixed, padding-box text red", {
      backgroundPositionX: [{ px: -2, percent: 100 }, percent(0)],
      backgroundPositionY: [percent(100), percent(0)],
      backgroundSize: [{ x: 3, y: "auto" }, { x: "auto", y: "auto" }],
      backgroundRepeat: [{ x: "repeat", y: "no-repeat" }, { x: "repeat", y: "repeat" }],
      backgroundOrigin: ["content-box", "padding-box"],
      backgroundClip: ["content-box", "text"],
      backgroundAttachment: ["fixed", "scroll"],
      backgroundColor: 0xff0000ff,
    }],
    ["background-position: top, center left", {
      backgroundPositionX: [percent(50), percent(0)],
      backgroundPositionY: [percent(0), percent(50)],
    }],
    ["-webkit-mask: center / contain no-repeat luminance", {
      maskSize: ["contain"],
      maskMode: ["luminance"],
    }],
  ]);
  assertInvalid(
    "background: red, none",
    "background: / cover",
    "background-position: top 1px",
    "background-position: left right",
    "object-position: left 1px top",
  );
});

Deno.test("fonts and text", () => {
  assertBoxes([
    ["font: normal bold italic 2em/1.5 Two  Words, 'serif', serif", {
      fontWeight: 700,
      fontStyle: "italic",
      fontSize: 32,
      lineHeight: { factor: 1.5 },
      fontFamily: [{ name: "Two Words", generic: false }, { name: "serif", generic: false }, {
        name: "serif",
        generic: true,
      }],
    }],
    ["line-height: 2; font-variant: small-caps; font: 1px a", {
      lineHeight: "normal",
      fontVariantCaps: "normal",
    }],
    ["font-weight: bolder; font-stretch: condensed", { fontWeight: 700, fontStretch: 75 }],
    ["font-variant: tabular-nums no-contextual; font-feature-settings: 'ss01' 2", {
      fontFeatures: [["calt", 0], ["tnum", 1], ["ss01", 2]],
    }],
    ["white-space: pre-line", { whiteSpaceCollapse: "preserve-breaks", textWrapMode: "wrap" }],
    ["white-space: nowrap", { whiteSpaceCollapse: "collapse", textWrapMode: "nowrap" }],
    ["text-indent: hanging 1em; letter-spacing: 50%; word-wrap: break-word", {
      textIndent: 16,
      textIndentHanging: true,
      letterSpacing: 8,
      overflowWrap: "break-word",
    }],
    ["text-align: -internal-center", { textAlign: "center" }],
    ["cursor: url(a) 1 2, pointer", { cursor: "pointer" }],
  ]);
  assertInvalid(
    "font: bold serif",
    "font: 1px",
    "font: 1px inherit",
    "font-family: a, ",
    "font-variant: normal small-caps",
    "text-decoration: underline underline",
  );
  assert.equal(styled("", "<div lang=fr><p id=x>").box().lang, "fr");
});

Deno.test("flexbox and alignment", () => {
  const flex = (flexGrow, flexShrink, flexBasis) => ({ flexGrow, flexShrink, flexBasis });
  assertBoxes([
    ["flex: 2", flex(2, 1, percent(0))],
    ["flex: none", flex(0, 0, "auto")],
    ["flex: auto", flex(1, 1, "auto")],
    ["flex: 5px 2 3", flex(2, 3, 5)],
    ["flex: 0 0 0", flex(0, 0, 0)],
    ["flex-flow: wrap column; grid-gap: 1px 2px", {
      flexWrap: "wrap",
      flexDirection: "column",
      rowGap: 1,
      columnGap: 2,
    }],
    ["place-self: last baseline safe right", {
      alignSelf: { keyword: "last-baseline", overflow: "default" },
      justifySelf: { keyword: "right", overflow: "safe" },
    }],
    ["place-content: baseline", { justifyContent: { keyword: "start", overflow: "default" } }],
  ]);
  assertInvalid(
    "flex: 1 1px 1",
    "flex: 1 1 1",
    "align-items: left",
    "justify-content: baseline",
    "align-self: safe stretch",
  );
});

Deno.test("grids", () => {
  const track = (min, max = min) => ({ kind: "track", size: { min, max } });
  const names = (...list) => ({ kind: "names", names: list });
  const line = (index, name = null, span = false) => ({ span, index, name });
  assertBoxes([
    ["grid-template-columns: [a] 1px repeat(auto-fit, minmax(2px, 1fr))", {
      gridTemplateColumns: {
        subgrid: false,
        entries: [names("a"), track(1), {
          kind: "repeat",
          count: "auto-fit",
          entries: [track(2, { fr: 1 })],
        }],
      },
    }],
    ["grid: [a] 'x ..' 1px [b] [c] 'x y' / 1fr", {
      gridTemplateRows: {
        subgrid: false,
        entries: [names("a"), track(1), names("b", "c"), track("auto")],
      },
      gridTemplateAreas: [["x", null], ["x", "y"]],
    }],
    ["grid: 1px / auto-flow dense 2px", {
      gridAutoFlow: "column dense",
      gridAutoColumns: [{ min: 2, max: 2 }],
    }],
    ["grid-template-rows: subgrid [a] []", {
      gridTemplateRows: { subgrid: true, entries: [names("a"), names()] },
    }],
    ["grid-area: Main / 2", {
      gridRowEnd: line(null, "Main"),
      gridColumnStart: line(2),
      gridColumnEnd: null,
    }],
    ["grid-row: -1 a / span 2", { gridRowStart: line(-1, "a"), gridRowEnd: line(2, null, true) }],
  ]);
  assertInvalid(
    "grid-template-areas: 'a b a'",
    "grid-template-areas: 'a' 'a b'",
    "grid-template-rows: repeat(auto-fill, 1fr)",
    "grid-template-rows: [a]",
    "grid-template-rows: minmax(1fr, 1px)",
    "grid-row: 0",
    "grid-row: span",
    "grid-row: span -1",
    "grid: 1px",
  );
});

Deno.test("effects and transforms", () => {
  assertBoxes([
    ["box-shadow: inset red 1px 2px 3px -4px", {
      boxShadow: [{ x: 1, y: 2, blur: 3, spread: -4, color: 0xff0000ff, inset: true }],
    }],
    ["filter: blur(1px) invert(200%) sepia()", {
      filter: [{ kind: "blur", amount: 1 }, { kind: "invert", amount: 1 }, {
        kind: "sepia",
        amount: 1,
      }],
    }],
    ["transform: translate3d(1px, 2%, 0); scale: 200% 3", {
      transform: [{ kind: "scale", x: 2, y: 3, z: 1 }, {
        kind: "translate",
        by: { x: 1, y: percent(2) },
        z: 0,
      }],
    }],
    ["filter: drop-shadow(1px 2px 3px)", {
      filter: [{ kind: "drop-shadow", amount: 3, shadow: { x: 1, y: 2, color: 255 } }],
    }],
    ["transform-origin: top left 1px", {
      transformOrigin: { x: percent(0), y: percent(0) },
      transformOriginZ: 1,
    }],
    ["rotate: y 1turn", { transform: [{ kind: "rotate", axis: [0, 1, 0], degrees: 360 }] }],
    ["transform-style: preserve-3d", { preserves3d: true }],
    ["transform-style: preserve-3d; overflow: hidden", {
      preserves3d: false,
      forcesContainingBlock: true,
    }],
    ["-webkit-mask-composite: xor, subtract", { maskComposite: ["xor", "source-out"] }],
    ["background-blend-mode: screen; background: red", { backgroundBlendMode: ["normal"] }],
    ["clip: rect(1px auto 2px 0)", { clip: [1, "auto", 2, 0] }],
    ["object-view-box: xywh(1px 2px 3px 4px)", {
      objectViewBox: [2, { px: -4, percent: 100 }, { px: -6, percent: 100 }, 1],
    }],
    ["clip-path: polygon(evenodd, 0 1px) content-box", {
      clipPath: {
        box: "content-box",
        shape: { kind: "polygon", evenOdd: true, points: [{ x: 0, y: 1 }] },
      },
    }],
  ]);
  assertInvalid(
    "box-shadow: 1px",
    "box-shadow: 0 0 -1px",
    "text-shadow: 0 0 0 0",
    "transform: rotate(1)",
    "transform: translate3d(0, 0, 1%)",
    "transform: rotate3d(1deg, 0, 0, 1deg)",
    "translate: 0 0 1%",
    "clip: rect(0, 0, 0)",
  );
});

Deno.test("SVG properties have typed values", () => {
  const { svg, ownSvg } = styled(
    `#x { fill: url('#a') oklab(1 0 0); stroke: currentcolor; stroke-dasharray: 1em, 2 3%;
      fill-rule: odd; paint-order: markers; marker: url(#m); r: 2em; stroke-width: -1 }`,
  ).computed();
  assert.deepEqual([svg.fill, svg.stroke], [
    { server: "#a", color: 0xffffffff },
    { server: null, color: "currentcolor" },
  ]);
  assert.deepEqual(svg.strokeDasharray, [16, 2, { px: 0, percent: 3 }]);
  assert.deepEqual(
    [svg.fillRule, svg.paintOrder, svg.markerMid, svg.strokeWidth, ownSvg.r],
    ["nonzero", ["markers", "fill", "stroke"], "#m", 1, 32],
  );
});
