import { catalogue } from "./api.js";
import { setUpCharts } from "./chart/charts.js";
import { optionLabels } from "./controls.js";
import { setUpCurrentOrder } from "./current-order.js";
import { setUpDataView } from "./data-view.js";
import { setUpDownloads } from "./downloads.js";
import { setUpFocus } from "./focus.js";
import { setUpFrame } from "./frame.js";
import { setUpHistoryTools } from "./history-tools.js";
import { setUpJobList } from "./job-list.js";
import { setUpJobTools } from "./job-tools.js";
import { setUpOptionFields } from "./option-fields.js";
import { setUpOrderEdits } from "./order-edits.js";
import { inTurn } from "./project/history.js";
import { setUpNewerSheet } from "./project/newer-sheet.js";
import { setUpRecent } from "./project/recent.js";
import { setUpSaving } from "./project/saving.js";
import { setUpScenarios } from "./scenarios.js";
import { setUpSettings } from "./settings.js";
import { setUpShopForm } from "./shop-form.js";
import { setUpSolving } from "./solving.js";
import { setUpSources } from "./sources.js";
import { report, update } from "./state.js";
import { setUpSummary } from "./summary.js";
import { setUpVerdict } from "./verdict.js";

// No project opens before the catalogue is there.
inTurn(async () => {
  const offered = await catalogue();
  offered.options.forEach(({ name, label }) => (optionLabels[name] = label));
  update({ catalogue: offered });
}).catch(report);

// Each part watches the state, and the actions change it. No view calls another.
setUpFrame();
setUpSources();
setUpSaving();
setUpRecent();
setUpNewerSheet();
setUpHistoryTools();
setUpOptionFields();
setUpShopForm();
setUpVerdict();
setUpDataView();
setUpSettings();
setUpSolving();
setUpCurrentOrder();
setUpSummary();
setUpCharts();
setUpJobTools();
setUpJobList();
setUpDownloads();
setUpOrderEdits();
setUpScenarios();
setUpFocus();
