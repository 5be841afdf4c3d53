// The ways in: a chosen, dropped or pasted file, or an example.
import { send } from "./api.js";
import { button, find, input, isTyping, make, part } from "./dom.js";
import { open } from "./reading.js";
import { setShopField } from "./settings.js";
import { report, state, update } from "./state.js";
import { number } from "./words.js";
/** @import { Source } from "./types.js" */

/** @typedef {{ file: string, title: string, about: string, objective?: string, shop?: Record<string, string> }} Example */

function nextMonday() {
  const today = new Date();
  return new Date(Date.UTC(today.getFullYear(), today.getMonth(), today.getDate() + ((8 - today.getDay()) % 7 || 7))).toISOString().slice(0, 10);
}

/** @type {Example[]} */
const examples = [
  {
    file: "joinery.csv",
    title: "A joinery's week",
    about: "14 orders with due dates, on a day shift.",
    objective: "total-tardiness",
    shop: { "time-unit": "minutes", "start-at": `${nextMonday()}T07:00`, shifts: "7-12, 13-16", "work-days": "mon-fri" },
  },
  { file: "paint.json", title: "A paint plant", about: "14 batches, with a wash between colours." },
  { file: "ta051.csv", title: "50 jobs, 20 machines", about: "Taillard's benchmark ta051." },
  { file: "ta111.csv", title: "500 jobs, 20 machines", about: "Taillard's benchmark ta111." },
];

/** An example's settings are not the planner's, so they do not pass to the next file. */
let showingExample = false;

/**
 * @param {Source} source
 * @param {Example} [example]
 */
function begin(source, example) {
  const limit = state.catalogue?.limits.uploadBytes ?? Infinity;
  if (source.content.size > limit) {
    report(`${source.name} is past this server's limit of ${number(limit / 2 ** 20)} MB. Start it with a larger --max-upload.`);
    return;
  }
  if (example || showingExample) {
    find("shop", HTMLFormElement).reset();
    Object.entries(example?.shop ?? {}).forEach(([name, value]) => setShopField(name, value));
    update({ objective: example?.objective ?? "makespan" });
  }
  showingExample = example !== undefined;
  open(source);
  button("tab-data").focus();
}

/** @param {File | undefined} file */
async function openFile(file) {
  if (file) {
    // A copy, since the browser can no longer read a file that has been saved again. A huge one is refused unread.
    const fits = file.size <= (state.catalogue?.limits.uploadBytes ?? Infinity);
    begin({ name: file.name, content: fits ? new Blob([await file.arrayBuffer()]) : file });
  }
}

/** @param {string} text */
const openText = (text) => begin({ name: "Pasted table", content: new Blob([text]) });

/** @param {Example} example */
async function openExample(example) {
  begin({ name: example.file, content: await (await send(`examples/${example.file}`)).blob() }, example);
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
      openFile(event.dataTransfer?.files[0]).catch(report);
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
        openFile(clipboardData.files[0]).catch(report);
      }
    }
  });
}

export function setUpSources() {
  const file = input("file");
  button("choose").addEventListener("click", () => file.click());
  file.addEventListener("change", () => openFile(file.files?.[0]).catch(report).finally(() => (file.value = "")));
  part("examples").append(
    ...examples.map((example) => make("button", { type: "button", onclick: () => openExample(example).catch(report) }, make("b", {}, example.title), make("small", {}, example.about))),
  );
  setUpDropping();
  setUpPasting();
}
