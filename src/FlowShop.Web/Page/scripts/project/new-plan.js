// A new plan. It takes the settings of the planner's last one as far as they fit, and says which.
import { optionLabel, optionOf } from "../controls.js";
import { button, make, part, setText } from "../dom.js";
import { state, watch } from "../state.js";
import { count, goalWords, momentText } from "../words.js";
import { derive, started } from "./derive.js";
import { blank, joined, longestName, stemOf } from "./document.js";
import { start } from "./saving.js";
/** @import { Project, Work } from "./document.js" */
/** @import { Source } from "../types.js" */

/** The planner's own project that was last open. An example passes nothing on. @type {Project | null} */
let own = null;

/** @param {[name: string, text: string][]} settings */
const inWords = (settings) => [...new Set(settings.map(([name]) => name))].map((name) =>
  `${optionLabel(name)} ${settings.filter(([each]) => each === name).map(([, text]) => momentText(text)).join("; ")}`).join(" · ");

/**
 * @param {Work} fresh
 * @param {Work} last
 */
async function inherit(fresh, { shop, search: chosen, edits }) {
  const settings = Object.entries(shop).flatMap(([name, value]) => [value].flat().map((text) => /** @type {[string, string]} */ ([name, text])));
  const single = settings.filter(([name]) => typeof shop[name] === "string" && optionOf(name)?.kind !== "file");
  // The makespan and one order may have suited the last sheet only, so they do not stand in the way of this one's defaults.
  const search = { ...chosen, objective: chosen.objective === "makespan" ? null : chosen.objective, nonPermutation: chosen.nonPermutation || null };
  let work = { ...fresh, shop: { ...Object.fromEntries(single), ...fresh.shop }, search };
  const taken = [...single];
  // These name machines, which this sheet may lack.
  for (const setting of settings.filter((each) => !single.includes(each) && optionOf(each[0])?.kind !== "file")) {
    const [name, text] = setting;
    const next = { ...work, shop: { ...work.shop, [name]: [work.shop[name] ?? [], text].flat() } };
    if (!(await derive(next)).fault) {
      work = next;
      taken.push(setting);
    }
  }
  const { problem, objective } = await derive(work);
  const aims = problem && objective !== search.objective ? null : search.objective;
  const kept = [inWords(taken), aims && `Goal ${problem ? goalWords(problem, aims).goal : aims}`, search.nonPermutation && "Jobs may pass each other"];
  const hours = edits.downtime.length + edits.extraHours.length;
  const left = [
    inWords(settings.filter((each) => !taken.includes(each))), aims !== search.objective && "the goal",
    hours > 0 && `${count(hours, "edit")} of a machine's hours`, edits.jobs.length > 0 && `the edits of ${count(edits.jobs.length, "order")}`,
    edits.advice.length > 0 && "the advice that you took",
  ];
  /** @type {(title: string, items: unknown[]) => string[]} */
  const line = (title, items) => (items.some(Boolean) ? [`${title}: ${items.filter(Boolean).join(" · ")}.`] : []);
  return { work: { ...work, search: { ...search, objective: aims } }, lines: [...line("Taken", kept), ...line("Not taken", left)] };
}

/**
 * @param {Source} source
 * @param {Source[]} further
 */
export async function startPlan(source, further) {
  const [last, fresh] = [own, { source, ...blank, ...joined(blank, further) }];
  const hasSettings = last && (await derive(fresh)).problem?.messages.some(({ code }) => code === "settings");
  const { work, lines } = last && !hasSettings ? await inherit(fresh, last.work) : { work: fresh, lines: [] };
  const project = { name: stemOf(source.name).slice(0, longestName), work: started(work, (await derive(work)).problem), scenarios: [], weeks: [] };
  await start(project, false);
  part("taken").hidden = lines.length === 0 || state.project !== project;
  setText("taken-title", `Settings from “${last?.name}”`);
  part("taken-list").replaceChildren(...lines.map((text) => make("li", {}, text)));
  button(`tab-${state.tab}`).focus();
}

export function setUpNewPlan() {
  watch(["project"], () => {
    own = state.project && !state.session?.example ? state.project : own;
  });
  watch(["session"], () => {
    part("taken").hidden = true;
  });
  button("taken-close").addEventListener("click", () => {
    part("taken").hidden = true;
    button(`tab-${state.tab}`).focus();
  });
}
