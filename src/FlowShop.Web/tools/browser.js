import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";

export async function openBrowser() {
  const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  return { browser, page: await browser.newPage({ viewport: { width: 1360, height: 900 }, locale: "en-GB" }) };
}
