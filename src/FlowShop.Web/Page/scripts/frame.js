// Which screen and tab is up, the top bar and the alert.
import { button, part, setText } from "./dom.js";
import { state, update, watch } from "./state.js";
import { sizeOf } from "./verdict.js";

const tabs = /** @type {const} */ (["data", "plan"]);

function showScreen() {
  const { choosing, source, problem, reading } = state;
  part("welcome").hidden = !choosing;
  part("work").hidden = part("file-actions").hidden = choosing;
  part("work").ariaBusy = String(reading);
  button("back").hidden = !source;
  setText("source-name", choosing ? "" : (source?.name ?? ""));
  setText("source-size", choosing || !problem ? "" : sizeOf(problem));
  document.title = source ? `${source.name} · FlowShop` : "FlowShop";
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
    const other = button(`tab-${tabs[1 - index]}`);
    button(`tab-${tab}`).addEventListener("click", () => update({ tab }));
    button(`tab-${tab}`).addEventListener("keydown", ({ key }) => {
      if (key === "ArrowLeft" || key === "ArrowRight") {
        other.click();
        other.focus();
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

  watch(["choosing", "source", "problem", "reading"], showScreen);
  watch(["tab", "plan"], showTabs);
  watch(["alert"], () => {
    part("alert").hidden = state.alert === null;
    setText("alert-text", state.alert ?? "");
  });
}
