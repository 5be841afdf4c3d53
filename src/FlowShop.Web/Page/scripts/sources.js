// The ways in: chosen, dropped or pasted files, or an example.
import * as api from "./api.js";
import { ask } from "./ask.js";
import { button, find, input, isTyping, make, part } from "./dom.js";
import { derive } from "./project/derive.js";
import { blank, extension, joined, toSource } from "./project/document.js";
import { change } from "./project/history.js";
import { startPlan } from "./project/new-plan.js";
import { openNewerSheet } from "./project/newer-sheet.js";
import { reopen, start } from "./project/saving.js";
import { report, state, update } from "./state.js";
import { number, someOf } from "./words.js";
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

/**
 * Files read alike in any order, but the plan goes by the one with the orders, which a newer sheet will replace. If they cannot be read, that is the largest.
 * @param {Source[]} sources
 * @returns {Promise<[Source, Source[]]>}
 */
export async function sorted(sources) {
  const [largest, ...rest] = sources.toSorted((a, b) => b.content.length - a.content.length);
  const read = rest.length > 0 ? await derive({ source: largest, ...blank, reading: { yes: "yes" }, ...joined(blank, rest) }) : null;
  const orders = sources.find(({ name }) => name === read?.problem?.ordersFile) ?? largest;
  return [orders, sources.filter((other) => other !== orders)];
}

/** @param {File} file */
const isProject = async (file) => file.name.endsWith(extension) || /^\s*\{[^]*"flowshop-project\//.test(await file.slice(0, 100).text());

/**
 * @param {File[]} files
 * @param {boolean} newer Whether the planner said that they are a newer sheet for the open plan.
 */
async function openFiles(files, newer = false) {
  const { project, session, catalogue } = state;
  const limit = catalogue?.limits.uploadBytes ?? Infinity;
  for (const file of files) {
    if (await isProject(file)) {
      if (files.length > 1) {
        throw new Error(`${file.name} is a whole plan. Open it by itself.`);
      }
      await reopen((await api.saveProject(file, { id: null, revision: null }, file.name)).id);
      return;
    }
    if (file.size > limit) {
      throw new Error(`${file.name} is past this server's limit of ${number(limit / 2 ** 20)} MB. Start it with a larger --max-upload.`);
    }
  }
  const sources = await Promise.all(files.map((file) => toSource(file.name, file)));
  const names = someOf(files.map(({ name }) => name));
  const choices = ["Update this plan", "Add to this plan", "Start a new plan"];
  const text = `“${project?.name}” is open. As its newer sheet, ${names} keeps the settings, your edits, the plan and the freeze. `
    + "Add a file that holds machines, changeovers, hours or settings.";
  const [updates, adds, fresh] = choices;
  const choice = newer ? updates : project && session?.id ? await ask("Is this a newer sheet?", text, choices) : fresh;
  if (choice === adds) {
    await change(`add ${names}`, (work) => joined(work, sources));
    update({ choosing: false, tab: "data" });
  } else if (choice) {
    await (choice === updates ? openNewerSheet : startPlan)(...(await sorted(sources)));
  }
}

/** @param {FileList | null | undefined} files */
const openChosen = (files, newer = false) => Promise.resolve(files?.length && openFiles([...files], newer)).catch(report);

/** @param {string} text */
const openText = (text) => openFiles([new File([text], "Pasted table")]).catch(report);

/** @param {Example} example */
async function openExample({ file, title, shop = {} }) {
  const source = await toSource(file, await (await api.send(`examples/${file}`)).blob());
  await start({ name: title, work: { source, ...blank, shop }, scenarios: [], weeks: [] }, true);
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
      openChosen(event.dataTransfer?.files);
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
        openChosen(clipboardData.files);
      }
    }
  });
}

export function setUpSources() {
  for (const [opener, file] of /** @type {const} */ ([["choose", input("file")], ["newer", input("newer-file")]])) {
    button(opener).addEventListener("click", () => file.click());
    file.addEventListener("change", () => {
      openChosen(file.files, opener === "newer");
      file.value = "";
    });
  }
  part("examples").append(
    ...examples.map((example) =>
      make("button", { type: "button", onclick: () => openExample(example).catch(report) }, make("b", {}, example.title), make("small", {}, example.about))),
  );
  setUpDropping();
  setUpPasting();
}
