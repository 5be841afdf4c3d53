// Which screen and tab is up, the top bar and the alert.
import { button, part, setText } from "./dom.js";
import { state, update, watch } from "./state.js";
import { sizeOf } from "./verdict.js";

const tabs = /** @type {const} */ (["data", "plan", "scenarios", "weeks"]);

function showScreen() {
  const { choosing, project, problem, busy } = state;
  part("welcome").hidden = !choosing;
  part("work").hidden = part("file-actions").hidden = button("plan-name").hidden = choosing;
  part("work").ariaBusy = String(busy);
  button("back").hidden = !project;
  setText("plan-name", project?.name ?? "");
  setText("source-size", choosing || !project ? "" : [project.work.source.name, problem && sizeOf(problem)].filter(Boolean).join(" · "));
  document.title = project ? `${project.name} · FlowShop` : "FlowShop";
}

function showTabs() {
  button("tab-plan").disabled = !state.plan;
  for (const tab of tabs) {
    part(tab).hidden = tab !== state.tab;
    Object.assign(button(`tab-${tab}`), { ariaSelected: String(tab === state.tab), tabIndex: tab === state.tab ? 0 : -1 });
  }
}

export function setUpFrame() {
  tabs.forEach((tab, index) => {
    button(`tab-${tab}`).addEventListener("click", () => update({ tab }));
    button(`tab-${tab}`).addEventListener("keydown", ({ key }) => {
      if (key === "ArrowLeft" || key === "ArrowRight") {
        const others = [...tabs.slice(index + 1), ...tabs.slice(0, index)].map((each) => button(`tab-${each}`))
          .filter((each) => !each.disabled && !each.hidden);
        const other = others.at(key === "ArrowRight" ? 0 : -1);
        other?.click();
        other?.focus();
      }
    });
  });
  button("new").addEventListener("click", () => {
    update({ choosing: true });
    button("choose").focus();
  });
  button("back").addEventListener("click", () => {
    update({ choosing: false });
    button("new").focus();
  });
  button("alert-close").addEventListener("click", () => update({ alert: null }));
  document.querySelectorAll("dialog").forEach((dialog) => dialog.querySelector(".cancel")?.addEventListener("click", () => dialog.close()));

  watch(["choosing", "project", "busy"], showScreen);
  watch(["tab", "plan"], showTabs);
  watch(["alert"], () => {
    part("alert").hidden = state.alert === null;
    setText("alert-text", state.alert ?? "");
  });
}
