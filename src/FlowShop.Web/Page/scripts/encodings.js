// The question of a file that is not UTF-8, and its answer for a whole project.
import * as api from "./api.js";
import { make } from "./dom.js";
import { changeProject } from "./project/history.js";
import { report } from "./state.js";
/** @import { Scenario } from "./project/document.js" */
/** @import { Question } from "./types.js" */

/** @type {Record<string, string>} */
const scripts = {
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  "windows-1258": "Vietnamese",
  "windows-874": "Thai",
  shift_jis: "Japanese",
  gbk: "Simplified Chinese",
  big5: "Traditional Chinese",
  "ks_c_5601-1987": "Korean",
  ibm850: "Western European, DOS",
  macintosh: "Western European, Mac",
};

/**
 * A button for each choice, with lines of the file as they read under it, and a field for any other.
 * @param {Question} question
 * @param {(encoding: string) => unknown} answer
 */
export function encodingChoices({ choices, previews }, answer) {
  const buttons = choices.map((choice, index) =>
    make("button", { type: "button", onclick: () => answer(choice) },
      make("span", {}, scripts[choice] ?? "Unicode", " ", make("small", {}, choice)), make("samp", {}, previews[index])));
  const other = make("input", { placeholder: "such as iso-8859-2" });
  other.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && other.value.trim()) {
      event.preventDefault();
      answer(other.value.trim());
    }
  });
  const title = make("b", {}, "Encoding: choose the one in which your text is spelled right");
  return make("div", { className: "encodings" }, title, ...buttons, make("label", { className: "field" }, "Or type another, and press Enter", other));
}

/**
 * The answer holds for the scenarios that were read as the work was. One whose sheet is no text in it asks for itself when it is opened.
 * @param {string} encoding
 */
export const setEncoding = (encoding) =>
  changeProject("choose the encoding", async ({ work, scenarios }) => {
    /** @type {(scenario: Scenario) => Promise<Scenario> | Scenario} */
    const follow = (scenario) => (scenario.work.reading.encoding !== work.reading.encoding ? scenario : api.respell(scenario.work, encoding).then(
      (spelt) => ({ ...scenario, work: spelt }),
      (error) => (error instanceof api.ApiError && error.question ? scenario : Promise.reject(error))));
    const parts = { work: await api.respell(work, encoding), scenarios: /** @type {Scenario[]} */ ([]) };
    for (const scenario of scenarios) {
      parts.scenarios.push(await follow(scenario));
    }
    return parts;
  }).catch(report);
