import type { Platform } from "../../dw/tree/platform.ts";
import type { ResourceFactory } from "../../dw/tree/resource.ts";
import { ColorEntry, SpinEntry, SuggestingEntry } from "./assisted_entries.ts";
import { ComplexButton, FileButton, LabelButton } from "./buttons.ts";
import { List } from "./list.ts";
import { OptionMenu } from "./option_menu.ts";
import { GaugeBar, RangeSlider } from "./sliders.ts";
import { MultiLineText, SearchEntry, TextEntry } from "./text_fields.ts";
import { CheckButton, RadioButton } from "./toggles.ts";

export function createResourceFactory(platform: Platform): ResourceFactory {
  return {
    createLabelButton: (label) => new LabelButton(platform, label),
    createComplexButton: (face, relief) => new ComplexButton(platform, face, relief),
    createFileButton: (multiple) => new FileButton(platform, multiple),
    createEntry: (size, password, isSearch) =>
      new (isSearch ? SearchEntry : TextEntry)(platform, size, password),
    createSpinEntry: (shape, step) => new SpinEntry(platform, shape, step),
    createSuggestingEntry: (size, suggestions) => new SuggestingEntry(platform, size, suggestions),
    createColorEntry: () => new ColorEntry(platform),
    createMultiLineText: (columns, rows) => new MultiLineText(platform, columns, rows),
    createCheckButton: (checked) => new CheckButton(platform, checked),
    createRadioButton: (groupedWith, checked) =>
      new RadioButton(platform, groupedWith instanceof RadioButton ? groupedWith : null, checked),
    createList: (multiple, rows) => new List(platform, multiple, rows),
    createOptionMenu: () => new OptionMenu(platform),
    createRange: (options) => new RangeSlider(platform, options),
    createGauge: (kind, fraction) => new GaugeBar(platform, kind, fraction),
  };
}
