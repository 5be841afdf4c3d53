// Prints the totals of the CTRF test reports in a folder, and fails unless every test ran and passed.
import { readdirSync, readFileSync } from "node:fs";

const folder = process.argv[2];
const total = { passed: 0, failed: 0, skipped: 0 };
for (const name of readdirSync(folder).filter((name) => name.includes(".ctrf"))) {
  const { summary } = JSON.parse(readFileSync(`${folder}/${name}`, "utf8").replace(/^\uFEFF/, "")).results;
  total.passed += summary.passed;
  total.failed += summary.failed;
  total.skipped += summary.skipped;
}

console.log(`${total.passed} passed, ${total.failed} failed${total.skipped ? `, ${total.skipped} skipped` : ""}`);
process.exitCode = total.passed > 0 && total.failed + total.skipped === 0 ? 0 : 1;
