// What the file turned out to be, or the questions that it raises.
import { make, part, setText } from "./dom.js";
import { questionList } from "./questions.js";
import { state, watch } from "./state.js";
import { count, someOf } from "./words.js";
/** @import { Problem } from "./types.js" */

/** @type {Record<string, string>} */
const constraintWords = {
  releases: "release dates",
  "min-idle": "least idle times",
  "max-idle": "greatest idle times",
  "min-wait": "least waits",
  "max-wait": "greatest waits",
  buffers: "limited room between machines",
  setups: "changeovers",
  "skipped-machines": "jobs that skip machines",
  "late-machines": "machines that start late",
  factories: "several lines",
  units: "parallel machines",
  downtime: "closed time",
  "initial-setups": "machines that are set up already",
  "forbidden-changeovers": "forbidden changeovers",
};

/** @param {Problem} problem */
export const sizeOf = (problem) => `${count(problem.jobs.length, "job")} on ${count(problem.stations.length, "machine")}`;

/** @param {Problem} problem */
function describe({ layout, jobs, machines, constraints, timeUnit }) {
  const features = [
    ...(jobs.some(({ due }) => due !== null) ? ["due dates"] : []),
    ...(jobs.some(({ weight }) => weight !== 1) ? ["weights"] : []),
    ...constraints.map((name) => constraintWords[name] ?? name.replaceAll("-", " ")),
  ];
  const line = `${constraints.includes("units") ? "Stages" : "Machines"} in line: ${someOf(machines)}.`;
  return `${line} Layout: ${layout.description}.${timeUnit ? ` Times are in ${timeUnit}.` : ""}${features.length > 0 ? ` With ${features.join(", ")}.` : ""}`;
}

function show() {
  const { problem, fault } = state;
  const [questions, messages] = [fault?.questions ?? [], problem?.messages ?? []];
  const [warnings, notes] = [true, false].map((wanted) => messages.filter(({ isWarning }) => isWarning === wanted).map(({ text }) => make("li", {}, text)));
  part("verdict").dataset.state = problem ? (warnings.length > 0 ? "warned" : "read") : fault ? "fault" : "reading";
  const trouble = ["This cannot be read as it is", "One thing needs your answer"][questions.length] ?? `${questions.length} things need your answer`;
  setText("verdict-title", problem ? `Read ${sizeOf(problem)}` : fault ? trouble : "Reading…");
  setText("verdict-text", problem ? describe(problem) : questions.length > 1 ? "" : (fault?.message ?? ""));
  part("answers").replaceChildren(...questionList(questions));
  part("warnings").replaceChildren(...warnings);
  part("notes").replaceChildren(...notes);
  part("warned").hidden = warnings.length === 0;
  part("assumed").hidden = notes.length === 0;
}

export function setUpVerdict() {
  watch(["problem", "fault"], show);
}
