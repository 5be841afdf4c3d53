// What the file turned out to be, or the question that it raises.
import { answerLabel, optionLabels, withoutFlags } from "./controls.js";
import { setOption } from "./data-view.js";
import { make, part, setText } from "./dom.js";
import { encodingChoices, setEncoding } from "./encodings.js";
import { choiceLabel, choose } from "./roles.js";
import { revealShopField, setShopField } from "./shop-form.js";
import { state, watch } from "./state.js";
import { count, someOf } from "./words.js";
/** @import { Problem, Question } from "./types.js" */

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

/** @param {Question} question */
function answers(question) {
  const { option, choices } = question;
  if (option === "encoding") {
    return [encodingChoices(question, (encoding) => setEncoding(encoding).then(() => part(`tab-${state.tab}`).focus()))];
  }
  if (option === "start-at") {
    return [make("button", { type: "button", onclick: () => revealShopField(option)?.focus() }, "Set the start date")];
  }
  /** @param {string} choice */
  const answer = (choice) => {
    part("tab-data").focus();
    const value = option === "status" ? [state.corrections.options.status ?? [], choice].flat() : choice;
    return option === "column" ? choose(choice) : setShopField(option, choice) || setOption(option, value);
  };
  const label = (/** @type {string} */ choice) =>
    (option === "column" ? choiceLabel(choice) : (option in optionLabels ? `${optionLabels[option]}: ` : "") + answerLabel(option, choice));
  return choices.map((choice) => make("button", { type: "button", onclick: () => answer(choice) }, label(choice)));
}

function show() {
  const { problem, fault } = state;
  // The buttons say what the flags would.
  const cause = fault?.message
    .replace(/ (Say what is meant with --column|Give --(?:setup-sheet|priority|status|same-step|time-alone|unlisted-changeover)) .*$/, "") ?? "";
  part("verdict").dataset.state = problem ? "read" : fault ? "fault" : "reading";
  const trouble = fault?.question ? "One thing needs your answer" : "This cannot be read as it is";
  setText("verdict-title", problem ? `Read ${sizeOf(problem)}` : fault ? trouble : "Reading…");
  setText("verdict-text", problem ? describe(problem) : withoutFlags(cause));
  part("answers").replaceChildren(...(fault?.question ? answers(fault.question) : []));
  part("notes").replaceChildren(...(problem?.notes ?? []).map((note) => make("li", {}, withoutFlags(note))));
}

export function setUpVerdict() {
  watch(["problem", "fault"], show);
}
