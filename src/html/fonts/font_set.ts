import type { Context } from "../../css/computed/context.ts";
import { parseFontFace } from "../../css/fonts/font_face.ts";
import { type PaletteRule, parsePalette } from "../../css/fonts/font_palette.ts";
import type { FontRule } from "../../css/sheet/rules.ts";
import { traitsOf } from "../../dw/style/font_traits.ts";
import type { Style } from "../../dw/style/style.ts";
import type { FontFamily } from "../../dw/style/values.ts";
import { LIMITS } from "../../lout/limits.ts";
import { Timer } from "../../lout/timer.ts";
import type { FontContext } from "./context.ts";
import { DeclaredFace, type FaceOwner } from "./declared_face.ts";
import { FamilySnapshot } from "./family_snapshot.ts";
import { FontFiles } from "./font_files.ts";

/** Each change costs a layout, so a face waits this long for those that are still on their way. */
const GATHERING_MS = 200;

/** About what the cache or a server nearby takes to answer. */
const NEARBY_MS = 40;

const keyOf = (family: string): string => family.toLowerCase();

/** The families that one document defines. */
export class FontSet implements FaceOwner {
  files: FontFiles;
  private setting: string;
  private lastRequestTime = 0;
  /** By their rules, which outlast a change of sheets or media. Null for an invalid one. */
  private faces = new WeakMap<FontRule, DeclaredFace | null>();
  private readonly palettes = new WeakMap<FontRule, PaletteRule | null>();
  private families = new Map<string, FamilySnapshot>();
  private resolved = new WeakMap<readonly FontFamily[], readonly FontFamily[]>();
  /** With the text that was anticipated for each, which needs its next family if that one fails. */
  private readonly loading = new Map<DeclaredFace, [Style, number][]>();
  private readonly changedFamilies = new Set<string>();
  private readonly anticipated = new WeakSet<Style>();
  private readonly gathering = new Timer();
  /** Those of earlier settings, whose fonts may still be on show. */
  private readonly formerFiles: FontFiles[] = [];

  constructor(readonly page: FontContext) {
    this.files = new FontFiles(page);
    this.setting = page.host.settings.webFonts;
  }

  /** Whether a face may be a moment from ready: it is being unpacked, or was only just asked for. */
  get isImminent(): boolean {
    return this.files.decodingCount > 0 ||
      (this.loading.size > 0 && performance.now() < this.lastRequestTime + NEARBY_MS);
  }

  define(rules: readonly FontRule[], context: Context): void {
    this.followSetting();
    if (rules.length > LIMITS.fontFaces.value) this.page.limitReached(LIMITS.fontFaces);
    const faces: DeclaredFace[] = [];
    const palettes = new Map<string, PaletteRule[]>();
    for (const rule of rules.slice(0, LIMITS.fontFaces.value)) {
      const face = rule.palette === null ? this.faceOf(rule, context) : null;
      if (face) faces.push(face);
      const palette = rule.palette === null ? null : this.paletteOf(rule, rule.palette, context);
      for (const key of palette?.families.map(keyOf) ?? []) {
        if (!palettes.has(key)) palettes.set(key, []);
        palettes.get(key)!.push(palette!);
      }
    }
    const families = new Map<string, FamilySnapshot>();
    for (const [key, members] of Map.groupBy(faces, ({ rule }) => keyOf(rule.family))) {
      const [known, own] = [this.families.get(key), palettes.get(key) ?? []];
      families.set(key, known?.isMadeOf(members, own) ? known : new FamilySnapshot(members, own));
    }
    this.families = families;
    this.resolved = new WeakMap();
  }

  resolve(families: readonly FontFamily[]): readonly FontFamily[] {
    let resolved = this.resolved.get(families);
    if (!resolved) {
      resolved = families.map((family) => {
        const web = family.generic ? undefined : this.families.get(keyOf(family.name));
        return web ? { ...family, web } : family;
      });
      this.resolved.set(families, resolved);
    }
    return resolved;
  }

  track(face: DeclaredFace, loading: Promise<void>): void {
    const wanting: [Style, number][] = [];
    this.loading.set(face, wanting);
    this.lastRequestTime = performance.now();
    this.page.activity.track(loading.then(() => {
      this.loading.delete(face);
      const isStopped = this.page.activity.signal.aborted;
      if (face.hasFailed && !isStopped) { for (const text of wanting) this.askAhead(...text); }
      this.faceChanged(face);
    }));
  }

  /** Text in that style is about to be laid out. Asking now lets its font arrive meanwhile. */
  anticipate(style: Style, codePoint: number): void {
    if (this.anticipated.has(style)) return;
    this.anticipated.add(style);
    if (style.fontFamily.some(({ web }) => web)) this.askAhead(style, codePoint);
  }

  private askAhead(style: Style, codePoint: number): void {
    for (const family of style.fontFamily.slice(0, LIMITS.fontFamilies.value)) {
      const { web } = family;
      const face = web instanceof FamilySnapshot && web.anticipate(traitsOf(style), codePoint);
      if (face) return void this.loading.get(face)?.push([style, codePoint]);
      if (this.page.layout.platform.hasFamily?.(family) ?? true) return;
    }
  }

  faceChanged({ rule, isMissed }: DeclaredFace): void {
    if (this.page.isDisposed) return;
    const isFirst = this.changedFamilies.size === 0;
    if (isMissed) this.changedFamilies.add(keyOf(rule.family));
    if (this.changedFamilies.size === 0) return;
    if (this.loading.size === 0) this.publishChanges();
    else if (isFirst && !this.page.isHeadless) {
      this.gathering.start(GATHERING_MS, () => this.publishChanges());
    }
  }

  dispose(): void {
    this.gathering.cancel();
    for (const face of this.loading.keys()) face.dispose();
    for (const files of [this.files, ...this.formerFiles]) files.dispose();
  }

  private publishChanges(): void {
    this.gathering.cancel();
    for (const key of this.changedFamilies) {
      const family = this.families.get(key);
      if (family) this.families.set(key, family.renewed());
    }
    this.changedFamilies.clear();
    this.resolved = new WeakMap();
    this.page.fontsChanged();
  }

  /** What was allowed or refused under another setting is asked for again. */
  private followSetting(): void {
    const { webFonts } = this.page.host.settings;
    if (webFonts === this.setting) return;
    this.setting = webFonts;
    this.formerFiles.push(this.files);
    this.files = new FontFiles(this.page);
    this.faces = new WeakMap();
  }

  private faceOf(rule: FontRule, context: Context): DeclaredFace | null {
    let face = this.faces.get(rule);
    if (face === undefined) {
      const parsed = parseFontFace(rule.block, context);
      this.faces.set(rule, face = parsed && new DeclaredFace(parsed, this));
    }
    return face;
  }

  private paletteOf(rule: FontRule, name: string, context: Context): PaletteRule | null {
    if (!this.palettes.has(rule)) this.palettes.set(rule, parsePalette(name, rule.block, context));
    return this.palettes.get(rule) ?? null;
  }
}
