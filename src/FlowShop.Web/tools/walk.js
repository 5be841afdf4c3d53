// Walks through the planner's week of the manual and takes its pictures: npm run walk -- ADDRESS, with flowshop serve on an empty data folder.
import { readFileSync } from "node:fs";
import { openBrowser } from "./browser.js";

const { browser, page } = await openBrowser();
const press = (name) => page.getByRole("button", { name }).click();
const saved = () => page.locator("#save-state").getByText("Saved", { exact: true }).waitFor();

async function picture(name, part = page) {
  await page.mouse.move(0, 0);
  await page.evaluate(() => scrollTo(0, 0));
  await page.waitForTimeout(500);
  await part.screenshot({ path: `../../docs/images/${name}.png` });
}

async function solve() {
  await Promise.all([page.waitForRequest("**/events"), page.locator("#run").click()]);
  await page.locator("#download:enabled").waitFor();
  await saved();
}

async function answer(text) {
  await page.locator("#ask-value").fill(text);
  await page.keyboard.press("Enter");
}

async function submit(opener, values) {
  await (opener && page.getByRole("button", { name: new RegExp(`^${opener}`) }).click());
  for (const [field, value] of Object.entries(values)) {
    await page.locator(`#form-form ${field}`).fill(value);
  }
  await page.locator("#form-submit").click();
  await page.locator("#form-dialog").waitFor({ state: "hidden" });
}

page.setDefaultTimeout(120_000);
await page.goto(process.argv[2]);
await press("A joinery's week");
await page.getByLabel("Search for").fill("8");
await page.locator("#plan-name").click();
await answer("Week 9");
await solve();
await page.locator("#job-rows .job").nth(2).click();
await picture("page");
await press("Keep as a scenario");
await answer("Monday");

await submit("Now…", { "[type=date]": "2027-03-02", "[type=time]": "10:00" });
await press("Downtime…");
await page.locator("#form-form select").selectOption("Sand");
await submit(null, { "[name=to][type=time]": "15:00" });
await submit("Freeze what comes next", { "[type=date]": "2027-03-02", "[type=time]": "11:00" });
await page.getByLabel("Aim 2", { exact: true }).selectOption("moved-operations");
await press("Add an order");
const times = [50, 40, 30, 60, 70, 35].map((time, machine) => [`time-${machine}`, String(time)]);
const rush = { name: "Hotel door", ...Object.fromEntries(times), due: "2027-03-03", weight: "3" };
for (const [field, value] of Object.entries(rush)) {
  await page.locator(`#job-form [name=${field}]`).first().fill(value);
}
await picture("week-rush", page.locator("#job-dialog"));
await press("Add the order");
await solve();
await page.getByText("Dates and shifts").click();
await page.locator("#job-rows .job:has(.late)").nth(3).click();
await page.locator("#why-text meter").first().waitFor();
await page.setViewportSize({ width: 1360, height: 1380 });
await picture("week-replan");
await page.setViewportSize({ width: 1360, height: 900 });

const sheet = readFileSync("../../examples/joinery.csv", "utf8").replace("Desk,95,75", "Desk,120,75")
  .replace(/Cabinet.*/, "Dresser,70,60,55,65,80,90,2027-03-04 11:00,1");
await page.locator("#newer-file").setInputFiles({ name: "joinery wed.csv", mimeType: "text/csv", buffer: Buffer.from(sheet) });
await page.locator("#changes").waitFor();
await picture("week-newer");
await page.locator("#changes-close").click();
await solve();

await page.getByRole("tab", { name: "Scenarios" }).click();
await page.getByText("Set differently").waitFor();
await picture("week-scenarios");

await page.getByRole("tab", { name: "Plan", exact: true }).click();
await submit("Now…", { "[type=date]": "2027-03-05", "[type=time]": "08:00" });
await press("Start next week…");
const orders = sheet.split("\n").slice(0, 11).join("\n")
  .replaceAll(/2027-03-(\d\d)/g, (_, day) => `2027-03-${String(Number(day) + 7).padStart(2, "0")}`);
await page.locator("#week-files").setInputFiles({ name: "joinery 10.csv", mimeType: "text/csv", buffer: Buffer.from(orders) });
await picture("week-next", page.locator("#form-dialog"));
await submit(null, {});
await page.locator("#answers button").first().click();
await solve();
await page.getByRole("tab", { name: "History" }).click();
await picture("week-history");
await browser.close();
