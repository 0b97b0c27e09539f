// The fields of one receipt, as a person edits them.

import {$, element, say} from "./dom.js";
import {KINDS, checkSums, days, habitsOf, inWords} from "./values.js";
import * as viewer from "./viewer.js";

const FIELDS = [
  {name: "total", label: "Total", kind: "amount", width: "most"},
  {name: "currency", label: "Currency", kind: "currency"},
  {name: "date", label: "Date", kind: "date", width: "most"},
  {name: "time", label: "Time", kind: "time"},
  {name: "subtotal", label: "Subtotal", kind: "amount"},
  {name: "tax", label: "Tax", kind: "amount"},
  {name: "tip", label: "Tip", kind: "amount"},
  {name: "merchant", label: "Shop", kind: "text", width: "wide"},
  {name: "number", label: "Number", kind: "text", width: "wide"},
  {name: "taxId", label: "Seller's tax number", kind: "text", width: "most"},
  {name: "country", label: "Country", kind: "country"},
];
const ORIGINS = {shop: "Learnt from a correction", correction: "Corrected"};

let editors = [];
let active;
let items = [];
let habits;

class Editor {
  constructor({name, label, kind, width = ""}, field, isDoubted) {
    Object.assign(this, {name, label, kind, field, shown: field?.value ?? null});
    this.input = element("input", {
      id: "field-" + name,
      value: this.shown ?? "",
      spellcheck: false,
      oninput: refresh,
      onfocus: () => this.activate(),
      onkeydown: event => this.cycle(event),
    });
    this.hint = element("span", {id: "hint-" + name, className: "hint"});
    this.input.setAttribute("aria-describedby", this.hint.id + (isDoubted ? " reasons" : ""));
    this.choices = element("div", {className: "choices"});
    this.box = element("div", {className: `field ${width} ${isDoubted ? "doubt" : ""}`},
      element("label", {htmlFor: this.input.id}, label), this.input, this.hint, this.choices);
    this.offer(field?.alternatives ?? []);
    this.choices.hidden = !isDoubted;
  }

  /** Null for an empty field, and undefined for one that cannot be read. */
  get value() {
    const text = this.input.value.trim();
    return text === (this.shown ?? "") ? this.shown : text ? KINDS[this.kind].parse(text, habits) : null;
  }

  activate() {
    active = this;
    this.input.select();
    this.choices.hidden = false;
    viewer.focus(this.name);
  }

  offer(values) {
    this.readings = [...new Set([this.shown, ...this.field?.alternatives ?? [], ...values].filter(Boolean))];
    this.choices.replaceChildren(...(this.readings.length > 1 ? this.readings : []).map(value =>
      element("button", {type: "button", tabIndex: -1, onmousedown: event => event.preventDefault(), onclick: () => this.take(value)}, value)));
  }

  cycle(event) {
    const step = {ArrowDown: 1, ArrowUp: -1}[event.key];
    if (step && this.readings.length) {
      event.preventDefault();
      this.take(this.readings.at((this.readings.indexOf(this.value) + step) % this.readings.length));
    }
  }

  take(value) {
    this.input.value = value;
    this.input.select();
    refresh();
  }

  show() {
    const value = this.value;
    this.input.ariaInvalid = value === undefined;
    this.box.classList.toggle("changed", value !== this.shown);
    if (value === undefined) this.hint.textContent = KINDS[this.kind].form;
    else if (value && this.kind === "date") this.hint.textContent = inWords(value);
    else if (value && value !== this.input.value.trim()) this.hint.textContent = "Taken as " + value;
    else this.hint.textContent = value === this.shown && ORIGINS[this.field?.origin] || "";
  }
}

function refresh() {
  editors.forEach(editor => editor.show());
  const {text, good} = checkSums(Object.fromEntries(editors.map(editor => [editor.name, editor.value])), items, habits);
  Object.assign($("#sums"), {textContent: text, className: good ? "good" : ""});
}

export function show(receipt) {
  const fields = receipt.fields ?? {};
  items = fields.items ?? [];
  habits = habitsOf(fields);
  editors = FIELDS.map(spec => new Editor(spec, fields[spec.name], receipt.doubts?.includes(spec.name)));
  $("#fields").replaceChildren(...editors.map(editor => editor.box));
  $("#items").hidden = !items.length;
  $("#items summary").textContent = items.length === 1 ? "1 item" : `${items.length} items`;
  $("#items table").replaceChildren(...items.map(item =>
    element("tr", {}, element("td", {}, item.description.value), element("td", {className: "amount"}, item.amount.value))));
  refresh();
  const first = editors.find(editor => editor.name === receipt.doubts?.[0]) ?? editors[0];
  $("#row").scrollTo(0, 0);
  // On a phone, the focus would bring up a keyboard over the receipt.
  if (!matchMedia("(pointer: coarse)").matches) first.input.focus({preventScroll: true});
  first.activate();
  first.box.scrollIntoView({block: "nearest"});
}

/** Puts a word of the picture into the field that had the focus last. A date may go on over its neighbours. */
export function takeWord(word, words, adds) {
  const at = words.indexOf(word);
  const spans = active.kind === "date" ? [[0, 1], [0, 3], [-1, 2], [-2, 1]] : active.kind === "time" ? [[0, 2], [0, 1]] : [[0, 1]];
  const texts = adds
    ? [`${active.input.value} ${word.text}`.trim()]
    : spans.map(([from, to]) => words.slice(Math.max(0, at + from), at + to).map(each => each.text).join(" "));
  const parse = text => KINDS[active.kind].parse(text, habits);
  const text = texts.find(parse);
  if (!text) return say(`“${word.text}” does not fit the field ${active.label}.`, true);
  active.offer(active.kind === "date" ? days(text, habits) : [text, ...word.alternatives?.map(other => other.text) ?? []].map(parse));
  active.take(parse(text));
}

/** The values that were changed, or nothing if one cannot be read. That one gets the focus. */
export function changes() {
  const invalid = editors.find(editor => editor.value === undefined);
  invalid?.input.focus();
  return invalid ? undefined : Object.fromEntries(editors.filter(editor => editor.value !== editor.shown).map(editor => [editor.name, editor.value]));
}

/** Types some changes in again. */
export function retype(changed) {
  editors.filter(editor => editor.name in changed).forEach(editor => editor.input.value = changed[editor.name] ?? "");
  refresh();
}
