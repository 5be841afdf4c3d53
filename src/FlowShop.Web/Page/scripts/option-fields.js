// A field for every rule, calendar option and further file of the catalogue that the page has no field of its own for.
import { answerLabel } from "./controls.js";
import { find, make, part } from "./dom.js";
import { fieldsOf, mark } from "./fields.js";
import { check } from "./form-dialog.js";
import { toSource } from "./project/document.js";
import { change } from "./project/history.js";
import { report, state, watch } from "./state.js";
/** @import { ChangeOptions } from "./project/history.js" */
/** @import { Option, Source } from "./types.js" */

/** These have dialogs of their own. */
const inDialogs = ["stage", "downtime"];

/** Further tables take a file of settings too. */
const hidden = ["settings"];

/**
 * Sets the texts of an option that takes several.
 * @param {{ name: string, label: string }} option
 * @param {(texts: string[]) => string[]} choose
 * @param {ChangeOptions} [options]
 */
export const setList = ({ name, label }, choose, options) =>
  change(`set “${label}”`, ({ shop: { [name]: held = [], ...others } }) => {
    const chosen = choose([held].flat());
    return { shop: chosen.length > 0 ? { ...others, [name]: chosen } : others };
  }, options);

/**
 * A list that follows the values of an option, with a button to remove each.
 * @param {string} option
 * @param {(text: string) => Promise<unknown>} remove
 */
export function listOf(option, remove) {
  const list = make("ul", { className: "files" });
  /** @param {string} text */
  const row = (text) =>
    make("li", {}, make("bdi", {}, text), make("button", { type: "button", ariaLabel: `Remove ${text}`, onclick: () => remove(text).catch(report) }, "Remove"));
  /** @type {unknown} */
  let listed = null;
  watch(["project"], () => {
    const texts = state.project?.work.shop[option];
    if (texts !== listed) {
      listed = texts;
      list.replaceChildren(...[texts ?? []].flat().map(row));
    }
  });
  return list;
}

/**
 * Sets the texts of an option that names files. The project holds those, so that it is whole without them.
 * @param {Option} option
 * @param {(texts: string[]) => string[]} choose
 * @param {Source[]} added
 */
const setFiles = ({ name, label }, choose, added = []) =>
  change(`set “${label}”`, ({ shop: { [name]: held = [], ...others }, reading, files }) => {
    const chosen = choose([held].flat());
    const shop = chosen.length > 0 ? { ...others, [name]: chosen } : others;
    const texts = Object.values({ ...reading, ...shop }).flat();
    const isNamed = (/** @type {Source} */ file) => texts.some((text) => text === file.name || text.endsWith(`=${file.name}`));
    return { shop, files: [...files.filter((file) => isNamed(file) && !added.some((each) => each.name === file.name)), ...added] };
  }).catch(report);

/** Says which machine the next file is for. */
function ownerField() {
  const owner = make("select");
  watch(["problem"], () => {
    const names = new Set([...(state.problem?.machines ?? []), ...(state.problem?.stations ?? []).map(({ name }) => name)]);
    owner.replaceChildren(new Option("all machines", ""), ...[...names].map((name) => new Option(name, `${name}=`)));
  });
  owner.addEventListener("change", (event) => event.stopPropagation());
  return owner;
}

/** @param {Option} option */
function fileField(option) {
  const picker = make("input", { type: "file", id: `file-${option.name}`, hidden: true });
  const opener = make("button", { type: "button", title: option.help, onclick: () => picker.click() }, `${option.label} from a file…`);
  const owner = option.form.startsWith("[MACHINE=]") ? ownerField() : null;
  picker.addEventListener("change", async (event) => {
    event.stopPropagation();
    const [file] = picker.files ?? [];
    const text = (owner?.value ?? "") + file.name;
    const source = await toSource(file.name, file).catch(report);
    picker.value = "";
    if (source) {
      setFiles(option, (held) => [...held.filter((each) => option.repeats && each !== text), text], [source]);
    }
  });
  const list = listOf(option.name, (text) => setFiles(option, (held) => held.filter((each) => each !== text)));
  return make("div", { className: "from-file" }, owner ? make("label", { className: "field inline" }, `${option.label} for`, owner) : "", opener, picker, list);
}

/**
 * An option that takes several texts: each is typed, and then listed.
 * @param {Option} option
 */
function listField(option) {
  const example = option.example ?? option.form.toLowerCase();
  const control = make("input", { id: `add-${option.name}`, placeholder: example });
  control.addEventListener("change", async (event) => {
    event.stopPropagation();
    const text = control.value.trim();
    mark(control, "");
    try {
      await setList(option, (held) => [...new Set([...held, text])].filter(Boolean), { check });
      control.value = "";
    } catch (error) {
      mark(control, error instanceof Error ? error.message : String(error));
    }
  });
  control.addEventListener("keydown", ({ key }) => key === "Enter" && control.blur());
  const label = make("label", { className: "field", title: option.help }, option.label, control);
  return make("div", {}, label, listOf(option.name, (text) => setList(option, (held) => held.filter((each) => each !== text))));
}

/** @param {Option} option */
function fieldOf(option) {
  const { name, kind, label, help, choices, minimum, maximum } = option;
  if (kind === "file") {
    return fileField(option);
  }
  if (option.repeats) {
    return listField(option);
  }
  if (kind === "date") {
    const parts = ["date", "time"].map((type) => make("input", { name, type, ariaLabel: `${label} ${type}` }));
    return make("div", { className: "moment", role: "group", ariaLabel: label, title: help }, make("span", {}, label), ...parts);
  }
  const inputMode = { number: "decimal", whole: "numeric" }[kind] ?? "text";
  const control = ["choice", "switch"].includes(kind)
    ? make("select", { name }, new Option("–", ""), ...(kind === "switch" ? ["yes"] : choices).map((choice) => new Option(answerLabel(name, choice), choice)))
    : make("input", { name, inputMode, min: String(minimum ?? ""), max: String(maximum ?? ""), placeholder: "–" });
  return make("label", { className: kind === "text" ? "field" : "field inline", title: help }, label, control);
}

export function setUpOptionFields() {
  watch(["catalogue"], () => {
    const present = [...inDialogs, ...hidden, ...fieldsOf(find("shop", HTMLFormElement)).map(({ name }) => name)];
    // A switch for a limit of 0 is that limit's field, and the layout is corrected beside the table.
    const lacking = (state.catalogue?.options ?? []).filter(({ name, zeroOf }) => !zeroOf && !present.includes(name));
    for (const option of lacking.filter(({ group, kind }) => group !== "layout" || kind === "file")) {
      part({ calendar: "calendar", layout: "more-files" }[option.group] ?? "rules").append(fieldOf(option));
    }
  });
}
