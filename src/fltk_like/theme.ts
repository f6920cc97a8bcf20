import { alphaOf, blueOf, type Color, greenOf, redOf, rgba, WHITE } from "../dw/graphics/color.ts";
import { createStyle, type Style } from "../dw/style/style.ts";

/** The colours that a user can set; the names follow dillorc's `ui_*` options. */
export interface ThemeColors {
  readonly foreground: Color;
  readonly background: Color;
  readonly textBackground: Color;
  readonly selection: Color;
  readonly buttonHighlight: Color;
  readonly tabForeground: Color;
  readonly tabBackground: Color;
  readonly activeTabForeground: Color;
  readonly activeTabBackground: Color;
}

export interface ThemeOptions {
  readonly dark?: boolean;
  readonly fontFamily?: string;
  /** Those left out, or null, follow from the rest. */
  readonly colors?: { readonly [Name in keyof ThemeColors]?: Color | null };
}

export interface Theme extends ThemeColors {
  readonly dark: boolean;
  /** The font and colour of ordinary text. */
  readonly style: Style;
  readonly boldStyle: Style;
  /** The ground of menus, tooltips and raised buttons. */
  readonly card: Color;
  readonly muted: Color;
  readonly disabled: Color;
  readonly border: Color;
  readonly pressed: Color;
  readonly accent: Color;
  readonly onAccent: Color;
  readonly danger: Color;
}

const LIGHT = { background: 0xf4f4f5ff, foreground: 0x222428ff, accent: 0x2a66d0ff };
const DARK = { background: 0x28292dff, foreground: 0xe6e7eaff, accent: 0x82aefaff };

/** `amount` 0 gives `from`, and 1 gives `to`. */
export function mix(from: Color, to: Color, amount: number): Color {
  const channel = (of: (color: Color) => number): number =>
    Math.round(of(from) + (of(to) - of(from)) * amount);
  return rgba(channel(redOf), channel(greenOf), channel(blueOf), channel(alphaOf));
}

export const fade = (color: Color, opacity: number): Color =>
  (color & ~255 | Math.round(alphaOf(color) * opacity)) >>> 0;

export const isDark = (color: Color): boolean =>
  0.299 * redOf(color) + 0.587 * greenOf(color) + 0.114 * blueOf(color) < 128;

export function createTheme(options: ThemeOptions = {}): Theme {
  const { colors = {}, fontFamily } = options;
  const background = colors.background ?? (options.dark ? DARK : LIGHT).background;
  const dark = isDark(background);
  const { accent, ...usual } = dark ? DARK : LIGHT;
  const foreground = colors.foreground ?? usual.foreground;
  const shade = (amount: number): Color => mix(background, foreground, amount);
  const textBackground = colors.textBackground ?? (dark ? mix(background, 0xff, 0.3) : WHITE);
  const card = dark ? shade(0.08) : textBackground;
  const families = fontFamily ? [{ name: fontFamily, generic: false }] : [];
  const style = createStyle({
    color: foreground,
    colorScheme: dark ? "dark" : "light",
    accentColor: accent,
    fontFamily: [...families, { name: "sans-serif", generic: true }],
    fontSize: 13,
    whiteSpaceCollapse: "preserve",
    overflowWrap: "anywhere",
    unicodeBidi: "plaintext",
  });
  return {
    dark,
    style,
    boldStyle: createStyle({ fontWeight: 700 }, style),
    foreground,
    background,
    textBackground,
    selection: colors.selection ?? mix(textBackground, accent, 0.32),
    buttonHighlight: colors.buttonHighlight ?? shade(0.09),
    tabForeground: colors.tabForeground ?? shade(0.75),
    tabBackground: colors.tabBackground ?? mix(background, 0xff, dark ? 0.3 : 0.07),
    activeTabForeground: colors.activeTabForeground ?? foreground,
    activeTabBackground: colors.activeTabBackground ?? card,
    card,
    muted: shade(0.64),
    disabled: shade(0.32),
    border: shade(0.17),
    pressed: shade(0.17),
    accent,
    onAccent: dark ? 0x14161aff : WHITE,
    danger: dark ? 0xf28b82ff : 0xc5362cff,
  };
}
