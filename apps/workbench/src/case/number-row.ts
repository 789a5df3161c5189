// One number of the case: its field, unit and slider, and the tick that frees it for a fit.
import { element, setText } from "../dom.ts";
import { freeKeys, withFreeKey } from "../fit/fit-text.ts";
import { numberText, unitText } from "../format.ts";
import { attempt } from "../notice.ts";
import type { Quantity } from "../solver/protocol.ts";
import { change, endGesture, work } from "../state/store.ts";
import { remove, setValue } from "../toml/edit.ts";
import { fieldLabel, wholeLabel } from "./labels.ts";
import type { Field } from "./layout.ts";
import { quantityLiteral, typedLiteral } from "./literal.ts";
import { fieldOf, ruleOf } from "./rules.ts";
import { type SliderScale, sliderScale } from "./slider-scale.ts";

function shownNumber(quantity: Quantity | undefined): string {
  return typeof quantity?.value === "number" ? numberText(quantity.value) : "";
}

export class NumberRow {
  readonly element: HTMLElement;
  readonly #input: HTMLInputElement;
  readonly #slider: HTMLInputElement;
  readonly #tick: HTMLInputElement;
  readonly #unit = element("span", { class: "unit" });
  readonly #field: Field;
  #quantity: Quantity | undefined;
  #scale: SliderScale | undefined;
  #isBeingTyped = false;

  constructor(field: Field) {
    const { key, path } = field;
    const control = (type: string, name: string) =>
      element("input", { type, "aria-label": name, "data-focus": `${type} ${key}` });
    this.#field = field;
    this.#input = control("text", wholeLabel(path));
    this.#input.id = `field ${key}`.replaceAll(" ", "-");
    this.#input.spellcheck = false;
    this.#slider = control("range", wholeLabel(path));
    this.#tick = control("checkbox", `Fit ${wholeLabel(path)}`);
    this.#tick.title = "Let a fit vary this number";
    const rule = ruleOf(path);
    const title = rule ? `${key}: ${rule.meaning}` : key;
    const label = element("label", { for: this.#input.id, title }, fieldLabel(path));
    const parts = [label, this.#input, this.#unit, this.#slider, rule?.isOfModel && this.#tick];
    this.element = element("div", { class: "row", "data-key": key }, ...parts);
    this.#listen();
  }

  /** Without a quantity, the library could not read the case, and the field shows what is written there. */
  show({ text }: Field, quantity: Quantity | undefined): void {
    const isWord = /^[a-z]/i.test(text ?? "");
    const number = shownNumber(quantity);
    const isSame = this.#quantity?.unit === quantity?.unit && shownNumber(this.#quantity) === number;
    this.#quantity = quantity;
    if (!this.#isBeingTyped) this.#input.value = text === undefined || (quantity && !isWord) ? number : text;
    this.#input.placeholder = this.#name === "rate_constant" ? "infinite" : "unset";
    this.element.classList.toggle("default", text === undefined);
    this.element.classList.toggle("worded", isWord);
    setText(this.#unit, unitText(quantity?.unit ?? ""));
    this.#slider.disabled = !quantity;
    if (!isSame) this.#centreSlider();
  }

  showTick(): void {
    this.#tick.checked = freeKeys(work().fitText).includes(this.#field.key);
  }

  get #name(): string {
    return String(fieldOf(this.#field.path)[0]);
  }

  #listen(): void {
    this.#input.addEventListener("input", () => (this.#isBeingTyped = true));
    this.#input.addEventListener("blur", () => (this.#isBeingTyped = false));
    this.#input.addEventListener("change", () => void attempt(() => this.#takeTyped()));
    this.#slider.addEventListener("input", () => void attempt(() => this.#slide()));
    this.#slider.addEventListener("pointerdown", endGesture);
    this.#slider.addEventListener("pointerup", () => this.#makeRoomAtEnd());
    this.#slider.addEventListener("keyup", () => this.#makeRoomAtEnd());
    this.#tick.addEventListener("change", () => {
      void attempt(() => change({ fitText: withFreeKey(work().fitText, this.#field.key, this.#tick.checked) }));
      this.showTick();
    });
  }

  #centreSlider(): void {
    if (!this.#quantity) return;
    const { value } = this.#quantity;
    this.#scale = sliderScale(this.#name, this.#quantity);
    const unset = this.#name === "rate_constant" ? this.#scale.steps : this.#scale.steps / 2;
    this.#slider.max = String(this.#scale.steps);
    this.#slider.valueAsNumber = Math.round(value === null ? unset : this.#scale.positionOf(value));
    this.#describeSlider();
  }

  #describeSlider(): void {
    this.#slider.ariaValueText = `${this.#input.value || this.#input.placeholder} ${this.#unit.textContent}`.trim();
  }

  #makeRoomAtEnd(): void {
    if (this.#slider.value === "0" || this.#slider.value === this.#slider.max) this.#centreSlider();
  }

  #slide(): void {
    if (!this.#scale || !this.#quantity) return;
    const value = Number(numberText(this.#scale.valueAt(this.#slider.valueAsNumber)));
    const caseText = setValue(work().caseText, this.#field.path, quantityLiteral(value, this.#quantity.unit));
    change({ caseText }, `slide ${this.#field.key}`);
    this.#quantity = { ...this.#quantity, value };
    this.#input.value = numberText(value);
    this.element.classList.remove("default", "worded");
    this.#describeSlider();
  }

  #takeTyped(): void {
    this.#isBeingTyped = false;
    const [text, typed] = [work().caseText, this.#input.value.trim()];
    const { path } = this.#field;
    const literal = typedLiteral(typed, this.#quantity?.unit ?? "");
    const caseText = typed === "" ? remove(text, path) : setValue(text, path, literal);
    if (caseText === text && typed === "") this.show({ ...this.#field, text: undefined }, this.#quantity);
    change({ caseText });
  }
}
