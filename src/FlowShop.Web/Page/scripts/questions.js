// The questions that a file raises, all at once, each with its answers.
import { optionLabel, optionOf } from "./controls.js";
import { make, part } from "./dom.js";
import { encodingChoices, setEncoding } from "./encodings.js";
import { toCorrections, toReading } from "./project/document.js";
import { change } from "./project/history.js";
import { withOption } from "./reading.js";
import { withRole } from "./roles.js";
import { revealShopField } from "./shop-form.js";
import { report, state } from "./state.js";
import { momentText } from "./words.js";
/** @import { Work } from "./project/document.js" */
/** @import { Question } from "./types.js" */

/**
 * @param {Pick<Work, "reading" | "shop">} work
 * @param {[option: string, choice: string]} answer
 */
function answered({ reading, shop }, [name, choice]) {
  const [option, corrections] = [optionOf(name), toCorrections(reading)];
  const value = (/** @type {string | string[] | undefined} */ held) => (option?.repeats ? [held ?? [], choice].flat() : choice);
  return option?.group === "layout"
    ? { shop, reading: toReading(name === "column" ? withRole(corrections, choice) : withOption(corrections, name, value(reading[name]))) }
    : { reading, shop: { ...shop, [name]: value(shop[name]) } };
}

/** @param {[option: string, choice: string][]} answers */
function give(answers) {
  part("tab-data").focus();
  change(answers.length > 1 ? "take the suggested answers" : `set “${optionLabel(answers[0][0])}”`, ({ reading, shop }) =>
    answers.reduce(answered, { reading, shop })).catch(report);
}

/** @param {Question} question */
function buttons(question) {
  const { option, choices, labels, suggested } = question;
  if (option === "encoding") {
    return [encodingChoices(question, (encoding) => setEncoding(encoding).then(() => part(`tab-${state.tab}`).focus()))];
  }
  /** @type {(choice: string, label: string) => HTMLElement} */
  const answer = (choice, label) =>
    make("button", { type: "button", className: choice === suggested ? "suggested" : "", onclick: () => give([[option, choice]]) }, label);
  return option === "start-at"
    ? [
      ...(suggested ? [answer(suggested, `Start on ${momentText(suggested)}`)] : []),
      make("button", { type: "button", onclick: () => revealShopField(option)?.focus() }, "Set the start date"),
    ]
    : choices.map((choice, index) => answer(choice, labels[index]));
}

/**
 * A single question's text is the verdict's own.
 * @param {Question[]} questions
 */
export function questionList(questions) {
  const several = questions.length > 1;
  const blocks = questions.map((question) => make("div", { className: "question" },
    several ? make("p", {}, question.text) : "",
    question.cells.length > 0 ? make("p", { className: "cells" }, "It holds ", ...question.cells.map((cell) => make("samp", {}, cell))) : "",
    make("div", { className: "buttons" }, ...buttons(question))));
  const picks = questions.flatMap(({ option, suggested }) => (suggested === null ? [] : [/** @type {[string, string]} */ ([option, suggested])]));
  const all = make("button", { type: "button", id: "take-suggested", className: "primary", onclick: () => give(picks) }, "Take the suggested answers");
  return several && picks.length > 0 ? [...blocks, all] : blocks;
}
