// Measures the page's frames on 500 jobs and 20 machines, or on a file: npm run frames -- ADDRESS [FILE], with flowshop serve running there.
import { openBrowser } from "./browser.js";

const seconds = 3;
const { browser, page } = await openBrowser();

/** Runs in the page: sends one input per frame, and returns the times between frames in ms and how often a canvas was redrawn. */
async function record([activity, duration]) {
  const chart = document.getElementById("chart");
  const box = chart.getBoundingClientRect();
  const at = (frame) => ({ clientX: box.left + 200 + ((frame * 4) % 600), clientY: box.top + 106, pointerId: 1, cancelable: true });
  const wheel = (frame, more) => new WheelEvent("wheel", { ...at(frame), ...more });
  const inputs = {
    watch: () => new Event("idle"),
    point: (frame) => new PointerEvent("pointermove", at(frame)),
    zoom: (frame) => wheel(frame, { ctrlKey: true, deltaY: frame % 120 < 60 ? -6 : 6 }),
    pan: (frame) => wheel(frame, { deltaX: 25 }),
  };
  const pen = CanvasRenderingContext2D.prototype;
  const { clearRect } = pen;
  let redraws = 0;
  pen.clearRect = function (...area) {
    redraws++;
    clearRect.apply(this, area);
  };
  const gaps = [];
  const began = await new Promise(requestAnimationFrame);
  for (let last = began; last - began < duration; last += gaps.at(-1)) {
    chart.dispatchEvent(inputs[activity](gaps.length));
    gaps.push((await new Promise(requestAnimationFrame)) - last);
  }
  pen.clearRect = clearRect;
  return { gaps: gaps.toSorted((a, b) => a - b), redraws };
}

async function measure(name, activity) {
  const { gaps, redraws } = await page.evaluate(record, [activity, 1000 * seconds]);
  const quantile = (share) => gaps[Math.floor(share * (gaps.length - 1))].toFixed(1);
  const times = `median ${quantile(0.5)} ms, 95th percentile ${quantile(0.95)} ms, worst ${quantile(1)} ms`;
  console.log(`${name.padEnd(20)} ${(gaps.length / seconds).toFixed(0)} frames/s; ${times}; ${redraws} redraws`);
}

page.setDefaultTimeout(120_000);
await page.goto(process.argv[2]);
await (process.argv[3] ? page.locator("#file").setInputFiles(process.argv[3]) : page.getByText("500 jobs, 20 machines").click());
await page.getByText("Algorithm", { exact: true }).click();
await page.getByLabel("Threads").fill("1");
await page.getByRole("button", { name: "Find the best order" }).click();
await page.getByText("better").waitFor();
await measure("live search", "watch");
await page.getByRole("button", { name: "Stop" }).click();
await page.locator("#download:enabled").waitFor();
await measure("pointing", "point");
await page.locator("#chart").hover({ position: { x: 500, y: 106 } });
await page.mouse.down();
await measure("dragging a job", "point");
await page.mouse.up();
await measure("zooming 1× to 36×", "zoom");
for (const key of "0++++") {
  await page.locator("#chart").press(key);
}
await measure("panning at 16×", "pan");
await browser.close();
