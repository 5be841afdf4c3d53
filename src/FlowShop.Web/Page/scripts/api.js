import { keepSecret, secrets } from "./address.js";
/** @import { Arrangement, Catalogue, Conflict, Explanation, Fitted, Problem, Question, SavedProject, Solve, Table, Timeline, Week } from "./types.js" */
/** @import { Project, Work } from "./project/document.js" */

export class ApiError extends Error {
  /**
   * @param {string} message
   * @param {number} status 0 if the server did not answer.
   * @param {{ question?: Question | null, questions?: Question[], table?: Table | null, conflict?: Conflict | null }} [refusal]
   */
  constructor(message, status, { question = null, questions = [], table = null, conflict = null } = {}) {
    super(message);
    this.status = status;
    this.question = question;
    this.questions = questions;
    this.conflict = conflict;
    this.table = question?.table ?? table;
  }
}

export const unreachable = "FlowShop does not answer. Check that it is still running, or start it again.";

/**
 * @param {string} path
 * @param {RequestInit} [request]
 */
export async function send(path, request) {
  const response = await fetch(path, request).catch(() => {
    throw new ApiError(unreachable, 0);
  });
  if (!response.ok) {
    const refusal = await response.json().catch(() => ({}));
    throw new ApiError(refusal.detail ?? `The server answered ${response.status}.`, response.status, refusal);
  }
  return response;
}

/**
 * @param {string} path
 * @param {object} body
 * @param {AbortSignal} [signal]
 */
const post = (path, body, signal) => send(path, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body), signal });

/** @returns {Promise<Catalogue>} */
export const catalogue = async () => (await send("api/catalogue")).json();

/** How each problem was uploaded, and the id under which the server now holds it. @type {WeakMap<Problem, { id: string, upload: () => Promise<Problem> }>} */
const uploads = new WeakMap();

/** @param {object} work The parts of a project's work that make its problem. */
export async function readProblem(work) {
  /** @returns {Promise<Problem>} */
  const upload = async () => {
    const { problem, ...more } = await (await post("api/work", work)).json();
    return { ...problem, ...more };
  };
  const problem = await upload();
  uploads.set(problem, { id: problem.id, upload });
  return problem;
}

/**
 * The work with another encoding, and with its names as they read in that.
 * @param {Work} work
 * @param {string} encoding
 * @returns {Promise<Work>}
 */
export async function respell(work, encoding) {
  const spelt = await (await post(`api/work/encoding?${new URLSearchParams({ encoding })}`, work)).json();
  return { ...spelt, source: work.source, files: work.files };
}

/**
 * Sends a request about a problem, uploading it again if the server has let it go or was restarted.
 * @param {Problem} problem
 * @param {(path: string) => Promise<Response>} request
 */
async function about(problem, request) {
  const held = uploads.get(problem);
  try {
    return await request(`api/problems/${held?.id}`);
  } catch (error) {
    if (!held || !isGone(error)) {
      throw error;
    }
    held.id = (await held.upload()).id;
    return request(`api/problems/${held.id}`);
  }
}

/** @param {unknown} error */
export const isAway = (error) => error instanceof ApiError && error.status === 0;

/** @param {unknown} error */
export const isGone = (error) => error instanceof ApiError && error.status === 404;

/**
 * @param {Problem} problem
 * @param {object} wanted
 * @returns {Promise<Timeline>}
 */
export const time = async (problem, wanted) => (await about(problem, (path) => post(`${path}/timeline`, wanted))).json();

/**
 * @param {Problem} problem
 * @param {object} wanted
 * @param {AbortSignal} signal
 * @returns {Promise<Explanation>}
 */
export const explain = async (problem, wanted, signal) => (await about(problem, (path) => post(`${path}/explanation`, wanted, signal))).json();

/**
 * @param {Problem} problem
 * @param {object} wanted
 * @returns {Promise<Fitted>}
 */
export const fit = async (problem, wanted) => (await about(problem, (path) => post(`${path}/fit`, wanted))).json();

/**
 * @param {Problem} problem
 * @param {{ name: string, content: Blob }} file
 * @param {string} encoding Empty for that of the problem.
 * @returns {Promise<Arrangement & { missing: number[], notes: string[] }>}
 */
export async function readOrders(problem, { name, content }, encoding) {
  return (await about(problem, (path) => send(`${path}/orders?${new URLSearchParams({ name, encoding })}`, { method: "POST", body: content }))).json();
}

/**
 * @param {Problem} problem
 * @param {object} options
 * @returns {Promise<Solve>}
 */
export const startSolve = async (problem, options) => (await about(problem, (path) => post(`${path}/solves`, options))).json();

/** @param {string} id */
export const stopSolve = (id) => send(`api/solves/${id}/stop`, { method: "POST", keepalive: true });

/**
 * Follows a solve to its end.
 * @param {string} id
 * @param {(progress: Solve) => void} onProgress
 * @param {(timeline: Timeline) => void} onTimeline
 * @returns {Promise<Solve>}
 */
export function followSolve(id, onProgress, onTimeline) {
  return new Promise((resolve, reject) => {
    const events = new EventSource(`api/solves/${id}/events`);
    events.addEventListener("progress", (event) => onProgress(JSON.parse(event.data)));
    events.addEventListener("timeline", (event) => onTimeline(JSON.parse(event.data)));
    events.addEventListener("done", (event) => {
      events.close();
      resolve(JSON.parse(event.data));
    });
    events.addEventListener("error", () => {
      events.close();
      reject(new ApiError(unreachable, 0));
    });
  });
}

/**
 * @param {string} id
 * @param {string} format
 */
export const resultFile = (id, format) => send(`api/solves/${id}/result?format=${format}`);

/**
 * @param {Problem} problem
 * @param {object} wanted
 * @param {string} format
 */
export const ordersFile = (problem, wanted, format) => about(problem, (path) => post(`${path}/schedule?format=${format}`, wanted));

/**
 * @param {Problem} problem
 * @param {Record<string, string>} aims The goal and the rule on passing, if they were chosen.
 */
export const settingsFile = (problem, aims) => about(problem, (path) => send(`${path}/settings?${new URLSearchParams(aims)}`));

/** @param {Week[]} weeks */
export const historyFile = (weeks) => post("api/history", weeks);

const locked =
  "Saved plans are private, and this address lacks their secret. Paste the whole address that “flowshop serve” printed into this tab, "
  + "or double-click FlowShop again.";

/** @param {unknown} error */
export const isLocked = (error) => error instanceof ApiError && error.status === 401;

/**
 * Sends a request about saved plans, with their secret.
 * @param {string} path
 * @param {RequestInit & { headers?: Record<string, string> }} [request]
 */
async function sendPrivately(path, request) {
  for (const secret of secrets()) {
    try {
      const response = await send(path, { ...request, headers: { ...request?.headers, Authorization: `Bearer ${secret}` } });
      keepSecret(secret);
      return response;
    } catch (error) {
      if (!isLocked(error)) {
        throw error;
      }
    }
  }
  throw new ApiError(locked, 401);
}

/** @returns {Promise<{ folder: string | null, projects: SavedProject[] }>} */
export const listProjects = async () => (await sendPrivately("api/projects")).json();

/** @param {string} id */
const projectPath = (id) => `api/projects/${encodeURIComponent(id)}`;

/**
 * @param {string} id
 * @returns {Promise<{ saved: Project & { steps?: string }, revision: string | null }>}
 */
export async function loadProject(id) {
  const response = await sendPrivately(projectPath(id));
  return { saved: await response.json(), revision: response.headers.get("ETag") };
}

/**
 * @param {string | Blob} body
 * @param {{ id: string | null, revision: string | null }} held The file as it was last seen; nulls for a new one.
 * @param {string} [name] The file that a new one comes from.
 * @returns {Promise<{ id: string, revision: string }>}
 */
export async function saveProject(body, { id, revision }, name) {
  const [headers, path] = [{ "If-Match": revision ?? "" }, `api/projects${name ? `?${new URLSearchParams({ name })}` : ""}`];
  return (await (id ? sendPrivately(projectPath(id), { method: "PUT", headers, body }) : sendPrivately(path, { method: "POST", body }))).json();
}

/** @param {string} id */
export const deleteProject = (id) => sendPrivately(projectPath(id), { method: "DELETE" });
