// A field for every rule, calendar option and further file of the catalogue that the page has no field of its own for.
import { withoutFlags } from "./controls.js";
import { find, make, part } from "./dom.js";
import { fieldsOf } from "./fields.js";
import { toSource } from "./project/document.js";
import { change } from "./project/history.js";
import { report, state, watch } from "./state.js";
/** @import { Option, Source } from "./types.js" */

/**
 * Sets the files of an option. The project holds them, so that it is whole without them.
 * @param {Option} option
 * @param {(files: Source[]) => Source[]} choose
 */
const setFiles = ({ name, label }, choose) =>
  change(`set “${label}”`, ({ shop, files }) => {
    const { [name]: names = [], ...others } = shop;
    const held = files.filter((file) => [names].flat().includes(file.name));
    const chosen = choose(held);
    const kept = files.filter((file) => !held.includes(file) && !chosen.some((each) => each.name === file.name));
    return { shop: chosen.length > 0 ? { ...others, [name]: chosen.map((file) => file.name) } : others, files: [...kept, ...chosen] };
  }).catch(report);

/** @param {Option} option */
function fileField(option) {
  const picker = make("input", { type: "file", id: `file-${option.name}`, hidden: true });
  const opener = make("button", { type: "button", title: withoutFlags(option.help), onclick: () => picker.click() }, `${option.label} from a file…`);
  const list = make("ul", { className: "files" });
  picker.addEventListener("change", async (event) => {
    event.stopPropagation();
    const [file] = picker.files ?? [];
    const source = await toSource(file.name, file).catch(report);
    picker.value = "";
    if (source) {
      setFiles(option, (held) => [...held.filter(({ name }) => option.repeats && name !== source.name), source]);
    }
  });
  /** @param {string} name */
  const row = (name) => {
    const onclick = () => setFiles(option, (held) => held.filter((file) => file.name !== name));
    return make("li", {}, make("bdi", {}, name), make("button", { type: "button", ariaLabel: `Remove ${name}`, onclick }, "Remove"));
  };
  /** @type {unknown} */
  let listed = null;
  watch(["project"], () => {
    const names = state.project?.work.shop[option.name];
    if (names !== listed) {
      listed = names;
      list.replaceChildren(...[names ?? []].flat().map(row));
    }
  });
  return make("div", {}, opener, picker, list);
}

/** @param {Option} option */
function fieldOf(option) {
  const { name, kind, label, help, choices, minimum, maximum } = option;
  if (kind === "file") {
    return fileField(option);
  }
  if (kind === "date") {
    const parts = ["date", "time"].map((type) => make("input", { name, type, ariaLabel: `${label} ${type}` }));
    return make("div", { className: "moment", role: "group", ariaLabel: label, title: withoutFlags(help) }, make("span", {}, label), ...parts);
  }
  const inputMode = { number: "decimal", whole: "numeric" }[kind] ?? "text";
  const control = ["choice", "switch"].includes(kind)
    ? make("select", { name }, new Option("–", ""), ...(kind === "switch" ? ["yes"] : choices).map((choice) => new Option(choice, choice)))
    : make("input", { name, inputMode, min: String(minimum ?? ""), max: String(maximum ?? ""), placeholder: "–" });
  return make("label", { className: kind === "text" ? "field" : "field inline", title: withoutFlags(help) }, label, control);
}

export function setUpOptionFields() {
  watch(["catalogue"], () => {
    const present = fieldsOf(find("shop", HTMLFormElement)).map(({ name }) => name);
    // A switch for a limit of 0 is that limit's field, and the layout is corrected beside the table.
    const lacking = (state.catalogue?.options ?? []).filter(({ name, zeroOf }) => !zeroOf && !present.includes(name));
    for (const option of lacking.filter(({ group, kind }) => group !== "layout" || kind === "file")) {
      part({ calendar: "calendar", layout: "more-files" }[option.group] ?? "rules").append(fieldOf(option));
    }
  });
}
