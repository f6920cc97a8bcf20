// The fields of a page that a login goes into.
import { LayoutInput } from "../../dw/ui/layout_input.ts";
import { splitOnSpaces } from "../dom/microsyntax.ts";
import { subtree } from "../dom/traversal.ts";
import type { FormContext } from "./context.ts";
import type { FormControl } from "./control.ts";

const isPassword = ({ type }: FormControl): boolean => type === "password";
const isName = ({ type }: FormControl): boolean => /^(text|email|tel)$/.test(type);

function autocompletes({ element }: FormControl, token: string): boolean {
  return splitOnSpaces(element.keyword("autocomplete")).includes(token);
}

function isFillable({ element, isValidated }: FormControl): boolean {
  return isValidated && element.box !== null && element.computed?.box.visibility === "visible";
}

export class LoginFields {
  private constructor(
    private readonly page: FormContext,
    private readonly user: FormControl | undefined,
    private readonly password: FormControl | undefined,
  ) {}

  /** Those of the form that has the focus, else of the first with a password. Null if none. */
  static in(page: FormContext): LoginFields | null {
    const all = subtree(page.tree.root).flatMap((element) => {
      const control = page.forms.controlOf(element);
      return control && (isPassword(control) || isName(control)) && isFillable(control)
        ? [control]
        : [];
    }).toArray();
    const { focus } = LayoutInput.of(page.layout);
    const focused = all.find(({ element }) => element.box === focus);
    const passwords = all.filter((it) => isPassword(it) && !autocompletes(it, "new-password"));
    const password = focused && isPassword(focused)
      ? focused
      : passwords.find(({ form }) => form === focused?.form) ?? passwords[0];
    // Some sites ask for the name on a page of its own.
    if (!password) return focused ? new LoginFields(page, focused, undefined) : null;
    const isBeside = (control: FormControl): boolean =>
      isName(control) && control.form === password.form;
    const user = all.find((it) => isBeside(it) && autocompletes(it, "username")) ??
      all.slice(0, all.indexOf(password)).findLast(isBeside);
    return new LoginFields(page, user, password);
  }

  get isOnShow(): boolean {
    return !this.page.isDisposed && isFillable(this.password ?? this.user!);
  }

  /** Every address that the form, by any of its buttons, would be sent to. */
  get targets(): URL[] {
    const { page } = this;
    const { form } = this.password ?? this.user!;
    if (!form) return [];
    const others = page.forms.controlsOf(form).map(({ element }) =>
      element.attribute("formaction")
    );
    return [form.attribute("action"), ...others]
      .flatMap((action) => action?.trim() ? page.links.resolve(action.trim()) ?? [] : []);
  }

  /** Leaves the focus in the field that is to be typed in or entered. False if it filled none. */
  fill(user: string, password: string): boolean {
    const filled = [this.enter(this.user, user), this.enter(this.password, password)];
    const lacksName = this.user?.entries(null)[0][1] === "";
    const box = (lacksName ? this.user : this.password ?? this.user)?.element.box;
    if (box) LayoutInput.of(this.page.layout).setFocus(box, true);
    return filled.includes(true);
  }

  private enter(control: FormControl | undefined, text: string): boolean {
    if (!control || text === "") return false;
    control.restore([text]);
    this.page.forms.controlChanged(control);
    return true;
  }
}
