// Keeps the open project on disk as it changes, and says when it is not.
import { planInAddress, showAddress } from "../address.js";
import * as api from "../api.js";
import { ask } from "../ask.js";
import { button, part, saveAs, setText } from "../dom.js";
import { report, state, update, watch } from "../state.js";
import { count } from "../words.js";
import { derive } from "./derive.js";
import { extension, fromSaved, longestName, toText } from "./document.js";
import { begin, changeProject, inTurn } from "./history.js";
import { pack, unpack } from "./steps.js";
/** @import { Project } from "./document.js" */

/**
 * A project from when it is opened until another is.
 * @typedef {object} Session
 * @property {string | null} id Null until it is first saved.
 * @property {string | null} revision The file as this tab last saw it.
 * @property {Project | null} saved What needs no saving.
 * @property {boolean} example
 */

const [retryAfter, pauseInSearch] = [3000, 1000];

/** @type {Promise<void> | null} */
let writing = null;

const unsaved = () => state.session !== null && state.session.saved !== state.project;

async function write() {
  for (let { session, project } = state; session && project && unsaved(); { session, project } = state) {
    try {
      Object.assign(session, await api.saveProject(toText(project, pack({ ...state, project })), session), { saved: project });
      update({ trouble: null });
      showAddress(state.session?.id ?? null);
    } catch (error) {
      const conflict = error instanceof api.ApiError && error.status === 412;
      if (session === state.session) {
        update({ trouble: { message: error instanceof Error ? error.message : String(error), conflict } });
        setTimeout(save, retryAfter);
        return;
      }
    }
    if (state.solving) {
      await new Promise((resolve) => setTimeout(resolve, pauseInSearch));
    }
  }
}

/** Resolves when all is saved, or saving has failed. */
export function save() {
  if (!unsaved()) {
    update({ trouble: null });
  } else if (!writing && !state.trouble?.conflict) {
    writing = write().finally(() => {
      writing = null;
      showStatus();
    });
  }
  showStatus();
  return writing;
}

/** @param {Project} project */
export const exportProject = (project) => saveAs(new Blob([toText(project)], { type: "application/json" }), project.name + extension);

/** Whether the open project may make way for another. */
async function mayLeave() {
  await save();
  const text = `“${state.project?.name}” has changes that could not be saved. Export it first if you want to keep them.`;
  return !unsaved() || (await ask("Leave without saving?", text, ["Leave it"])) !== null;
}

/**
 * @param {Project} project
 * @param {Session} session
 * @param {string} [steps]
 */
async function show(project, session, steps) {
  begin(project, await derive(project.work), { session, trouble: null, ...unpack(project, steps) });
  showAddress(session.id);
}

/**
 * Opens a project that has no file yet. An example gets one only when it is changed.
 * @param {Project} project
 * @param {boolean} example
 */
export const start = (project, example) =>
  inTurn(async () => (await mayLeave()) && show(project, { id: null, revision: null, saved: example ? project : null, example }));

/** @param {string} id */
async function load(id) {
  const { saved, revision } = await api.loadProject(id);
  const project = fromSaved(saved);
  await show(project, { id, revision, saved: project, example: false }, saved.steps);
}

/** Takes up what another tab has saved since, unless this one has changes of its own. So nothing is exported from a plan that is out of date. */
export const catchUp = () =>
  inTurn(async () => {
    await save();
    const { session, solving, choosing } = state;
    const held = session?.id && !unsaved() && !solving ? await api.loadProject(session.id).catch(() => null) : null;
    if (session?.id && held && held.revision !== session.revision) {
      await load(session.id);
      update({ choosing, alert: "This plan was changed in another tab or program. It is now shown as it was saved there." });
    }
  });

/** @param {string} id */
export const reopen = (id) => inTurn(async () => (await mayLeave()) && load(id));

/** @param {string} name */
export const copyName = (name) => `${name.slice(0, longestName - 7)} (copy)`;

function keepAsCopy() {
  return changeProject("keep as a copy", ({ name }) => {
    update({ session: { id: null, revision: null, saved: state.project, example: false }, trouble: null });
    return { name: copyName(name) };
  });
}

function showStatus() {
  const { away, session, choosing, wrongFields } = state;
  const trouble = state.trouble ?? (away ? { message: api.unreachable, conflict: false } : null);
  const done = wrongFields > 0 ? `${count(wrongFields, "field")} not saved` : session?.id ? "Saved" : "Example";
  setText("save-state", choosing || !session ? "" : trouble ? "Not saved" : unsaved() || state.busy ? "Saving…" : done);
  part("trouble").hidden = !trouble;
  setText("trouble-text", trouble ? `Your latest changes are not saved. ${trouble.message}${trouble.conflict ? "" : " This page keeps trying."}` : "");
  button("trouble-copy").hidden = button("trouble-reload").hidden = !trouble?.conflict;
}

function openAddress() {
  const id = planInAddress();
  if (id && id !== state.session?.id) {
    // The welcome screen says itself that the plans are locked.
    reopen(id).catch((error) => (api.isLocked(error) && state.choosing) || report(error));
  } else if (state.session?.id) {
    showAddress(state.session.id);
  }
}

export function setUpSaving() {
  button("trouble-copy").addEventListener("click", () => keepAsCopy().catch(report));
  button("trouble-reload").addEventListener("click", () => inTurn(() => load(state.session?.id ?? "")).catch(report));
  button("trouble-export").addEventListener("click", () => state.project && exportProject(state.project));
  addEventListener("beforeunload", (event) => (unsaved() || state.busy) && event.preventDefault());
  addEventListener("hashchange", openAddress);
  document.addEventListener("visibilitychange", () => document.hidden || document.querySelector("dialog[open]") || catchUp().catch(report));
  openAddress();
  watch(["project"], save);
  watch(["trouble", "away", "wrongFields", "choosing", "busy"], showStatus);
}
