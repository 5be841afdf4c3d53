// The saved plans on the welcome screen, and what can be done with a whole one.
import { planInAddress, showAddress } from "../address.js";
import * as api from "../api.js";
import { ask, askText } from "../ask.js";
import { announce, button, make, part, setText } from "../dom.js";
import { report, state, update, watch } from "../state.js";
import { count, localTime } from "../words.js";
import { fromSaved, toText } from "./document.js";
import { changeProject, close, inTurn } from "./history.js";
import { catchUp, copyName, exportProject, reopen, save } from "./saving.js";
/** @import { SavedProject } from "../types.js" */

const shownAtFirst = 6;
let showAll = false;

/** @param {string} name */
const askName = (name) => askText("Rename the plan", "Name", name, "Rename");

async function renameOpen() {
  const name = await askName(state.project?.name ?? "");
  await changeProject("rename the plan", (project) => (name === null || name === project.name ? null : { name }));
}

/** @param {SavedProject} entry */
async function rename(entry) {
  if (entry.id === state.session?.id) {
    await renameOpen();
    return;
  }
  const name = await askName(entry.name);
  if (name !== null) {
    const { saved, revision } = await api.loadProject(entry.id);
    await api.saveProject(toText({ ...fromSaved(saved), name }, saved.steps), { id: entry.id, revision });
  }
}

/** @param {SavedProject} entry */
async function contentOf({ id }) {
  await catchUp();
  return id === state.session?.id && state.project ? state.project : fromSaved((await api.loadProject(id)).saved);
}

/** @param {SavedProject} entry */
async function copy(entry) {
  await api.saveProject(toText({ ...(await contentOf(entry)), name: copyName(entry.name) }), { id: null, revision: null });
  announce(`Copied ${entry.name}.`);
}

/** @param {SavedProject} entry */
async function remove({ id, name }) {
  if (await ask("Delete this plan?", `“${name}” and its scenarios will be gone for good. Your sheet is not touched.`, ["Delete"])) {
    await api.deleteProject(id);
    if (id === state.session?.id) {
      close();
      showAddress(null);
    }
  }
}

/** @param {SavedProject} entry */
function row(entry) {
  const { id, name, source, saved, scenarios, fault } = entry;
  /** @type {(label: string, act: (entry: SavedProject) => Promise<unknown>) => HTMLElement} */
  const action = (label, act) =>
    make("button", { type: "button", id: `${label}-${id}`, ariaLabel: `${label} ${name}`, onclick: () => act(entry).then(list).catch(report) }, label);
  const open = () => (id === state.session?.id ? update({ choosing: false }) : reopen(id).catch(report));
  const about = [source, scenarios > 0 && count(scenarios, "scenario"), `saved ${localTime(saved)}`].filter(Boolean).join(" · ");
  const title = make("b", {}, make("bdi", {}, name));
  const head = fault
    ? make("div", { className: "open" }, title, make("small", { className: "fault" }, fault))
    : make("button", { type: "button", className: "open", id: `open-${id}`, onclick: open }, title, make("small", {}, about));
  const actions = fault ? [] : [action("Rename", rename), action("Copy", copy), action("Export", async () => exportProject(await contentOf(entry)))];
  return make("li", {}, head, ...actions, action("Delete", remove));
}

async function list() {
  await save();
  const { folder, projects } = await api.listProjects();
  part("locked").hidden = true;
  const focused = part("recent-plans").contains(document.activeElement) ? document.activeElement?.id : null;
  part("recent").hidden = projects.length === 0;
  part("recent-plans").replaceChildren(...projects.slice(0, showAll ? undefined : shownAtFirst).map(row));
  button("recent-all").hidden = showAll || projects.length <= shownAtFirst;
  setText("recent-all", `Show all ${count(projects.length, "plan")}`);
  setText("folder", folder === null ? "Plans are kept only until this server stops." : `Plans are saved in ${folder}.`);
  if (focused) {
    (document.getElementById(focused) ?? button("choose")).focus();
  }
}

/** @param {Error} error */
function showFailure(error) {
  if (api.isLocked(error)) {
    part("locked").hidden = false;
    setText("locked-text", error.message);
  } else {
    report(error);
  }
}

export function setUpRecent() {
  // Listing reads every plan, which would hold up the one that the address names.
  const opened = () => (planInAddress() && !state.session ? inTurn(() => null) : Promise.resolve());
  const refresh = () => opened().then(() => (state.choosing ? list() : undefined)).catch(showFailure);
  addEventListener("hashchange", refresh);
  button("plan-name").addEventListener("click", () => renameOpen().catch(report));
  button("recent-all").addEventListener("click", () => {
    showAll = true;
    list().then(() => part("recent-plans").children[shownAtFirst]?.querySelector("button")?.focus(), report);
  });
  document.addEventListener("visibilitychange", () => document.hidden || refresh());
  watch(["choosing"], refresh);
}
