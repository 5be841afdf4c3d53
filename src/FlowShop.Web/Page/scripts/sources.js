// The ways in: a chosen, dropped or pasted file, or an example.
import * as api from "./api.js";
import { ask } from "./ask.js";
import { button, find, input, isTyping, make, part } from "./dom.js";
import { derive } from "./project/derive.js";
import { blank, extension, longestName, toSource } from "./project/document.js";
import { openNewerSheet } from "./project/newer-sheet.js";
import { reopen, start } from "./project/saving.js";
import { report, state, watch } from "./state.js";
import { number } from "./words.js";
/** @import { Work } from "./project/document.js" */
/** @import { Source } from "./types.js" */

/** @typedef {{ file: string, title: string, about: string, shop?: Record<string, string> }} Example */

/** @type {Example[]} */
const examples = [
  {
    file: "joinery.csv",
    title: "A joinery's week",
    about: "14 orders with due dates, on a day shift.",
    shop: { "time-unit": "minutes", "start-at": "2027-03-01T07:00", shifts: "7-12, 13-16", "work-days": "mon-fri" },
  },
  { file: "paint.json", title: "A paint plant", about: "14 batches, with a wash between colours." },
  { file: "ta051.csv", title: "50 jobs, 20 machines", about: "Taillard's benchmark ta051." },
  { file: "ta111.csv", title: "500 jobs, 20 machines", about: "Taillard's benchmark ta111." },
];

/** The planner's own work that was last open. Its settings pass to a new plan; those of an example do not. @type {Work | null} */
let own = null;

/** @param {Source} source */
async function startPlan(source) {
  const shop = Object.fromEntries(Object.entries(own?.shop ?? {}).filter(([, value]) => typeof value === "string"));
  // The makespan and one order may have suited the last sheet only, so they do not stand in the way of this one's defaults.
  const last = own?.search ?? blank.search;
  const search = { ...last, objective: last.objective === "makespan" ? null : last.objective, nonPermutation: last.nonPermutation || null };
  const work = { source, ...blank, shop, search };
  const { plan, objective } = await derive(work);
  const name = source.name.replace(/(?<=.)\.\w+$/, "").slice(0, longestName);
  await start({ name, work: plan && objective !== search.objective ? { ...work, search: { ...search, objective: null } } : work, scenarios: [] }, false);
  button(`tab-${state.tab}`).focus();
}

/**
 * @param {string} name
 * @param {Blob} content
 * @param {boolean} newer Whether the planner said that it is a newer sheet for the open plan.
 */
async function openFile(name, content, newer = false) {
  const { project, session, catalogue } = state;
  if (name.endsWith(extension) || /^\s*\{[^]*"flowshop-project\//.test(await content.slice(0, 100).text())) {
    const { id } = await api.saveProject(content, { id: null, revision: null }).catch((error) => {
      throw new Error(error.message.replace("The plan to save", () => name));
    });
    await reopen(id);
    return;
  }
  const limit = catalogue?.limits.uploadBytes ?? Infinity;
  if (content.size > limit) {
    throw new Error(`${name} is past this server's limit of ${number(limit / 2 ** 20)} MB. Start it with a larger --max-upload.`);
  }
  const source = await toSource(name, content);
  const choices = ["Update this plan", "Start a new plan"];
  const text = `“${project?.name}” is open. As its newer sheet, ${name} keeps the settings, your edits, the plan and the freeze.`;
  const [updates, fresh] = choices;
  const choice = newer ? updates : project && session?.id ? await ask("Is this a newer sheet?", text, choices) : fresh;
  await (choice === updates ? openNewerSheet(source) : choice && startPlan(source));
}

/** @param {File | undefined} file */
const openChosen = (file, newer = false) => Promise.resolve(file && openFile(file.name, file, newer)).catch(report);

/** @param {string} text */
const openText = (text) => openFile("Pasted table", new Blob([text])).catch(report);

/** @param {Example} example */
async function openExample({ file, title, shop = {} }) {
  const source = await toSource(file, await (await api.send(`examples/${file}`)).blob());
  await start({ name: title, work: { source, ...blank, shop }, scenarios: [] }, true);
  button("tab-data").focus();
}

function setUpDropping() {
  const hasFiles = (/** @type {DragEvent} */ event) => event.dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => {
    if (hasFiles(event)) {
      event.preventDefault();
      document.body.classList.add("dropping");
    }
  });
  addEventListener("dragleave", (event) => event.relatedTarget ?? document.body.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    if (hasFiles(event)) {
      event.preventDefault();
      document.body.classList.remove("dropping");
      openChosen(event.dataTransfer?.files[0]);
    }
  });
}

function setUpPasting() {
  const dialog = find("paste-dialog", HTMLDialogElement);
  button("paste").addEventListener("click", () => dialog.showModal());
  part("paste-form").addEventListener("submit", (event) => {
    event.preventDefault();
    dialog.close();
    openText(find("paste-text", HTMLTextAreaElement).value);
  });
  // Only on the welcome screen, so that a stray paste cannot replace a plan.
  addEventListener("paste", ({ target, clipboardData }) => {
    if (state.choosing && !isTyping(target) && clipboardData) {
      // Spreadsheets put a picture of the cells on the clipboard too, so text comes first.
      const text = clipboardData.getData("text/plain");
      if (text.includes("\n") || text.includes("\t")) {
        openText(text);
      } else {
        openChosen(clipboardData.files[0]);
      }
    }
  });
}

export function setUpSources() {
  for (const [opener, file] of /** @type {const} */ ([["choose", input("file")], ["newer", input("newer-file")]])) {
    button(opener).addEventListener("click", () => file.click());
    file.addEventListener("change", () => {
      openChosen(file.files?.[0], opener === "newer");
      file.value = "";
    });
  }
  watch(["project"], () => {
    own = state.project && !state.session?.example ? state.project.work : own;
  });
  part("examples").append(
    ...examples.map((example) =>
      make("button", { type: "button", onclick: () => openExample(example).catch(report) }, make("b", {}, example.title), make("small", {}, example.about))),
  );
  setUpDropping();
  setUpPasting();
}
