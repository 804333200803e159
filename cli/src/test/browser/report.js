"use strict";

// Uses the HTML report as a reader would. .ci/html-report writes one and runs:
//   node report.js PAGE SCREENSHOT
const assert = require("node:assert");
const { pathToFileURL } = require("node:url");
const { chromium } = require("playwright-core");

const [file, screenshot] = process.argv.slice(2);
const url = pathToFileURL(file).href;
const PRIORITIES = ["high", "medium", "low"];

const shown = (page, field) =>
  page.locator("article:visible").evaluateAll((all, name) => all.map((each) => each.dataset[name]), field);

async function test(browser) {
  const page = await browser.newPage({ viewport: { width: 1080, height: 760 } });
  const surprises = [];
  page.on("request", (request) => request.url().startsWith(url) || surprises.push(request.url()));
  page.on("console", (message) => surprises.push(message.text()));
  page.on("pageerror", (error) => surprises.push(error.message));
  await page.goto(url);

  const priorities = await shown(page, "priority");
  assert.ok(new Set(priorities).size > 1);
  assert.deepEqual(priorities, PRIORITIES.flatMap((priority) => priorities.filter((each) => each === priority)));

  await page.getByLabel("Module").selectOption("upload");
  assert.deepEqual([...new Set(await shown(page, "module"))], ["upload"]);
  assert.match(await page.locator("article:visible").last().textContent(), /<img src=x onerror=console.log\(1\)>/);
  await page.getByLabel("Check").selectOption("EofNarrowing");
  await page.getByText("No finding matches").waitFor();

  await page.getByLabel("Module").selectOption("");
  await page.getByLabel("Check").selectOption("ResourceLeak");
  const leaks = await shown(page, "check");
  assert.deepEqual([...new Set(leaks)], ["ResourceLeak"]);
  assert.equal(await page.locator("#count").textContent(), `${leaks.length} of ${priorities.length}`);

  const leak = page.locator("article:visible", { has: page.locator(".fix") }).first();
  await leak.locator(".fix summary").click();
  await leak.locator(".added").first().waitFor();
  assert.ok((await leak.locator(".path li").count()) > 0);
  await page.evaluate(() => scrollTo(0, 0));
  await page.screenshot({ path: screenshot });
  await leak.getByRole("link").click();
  await page.locator("#ResourceLeak pre").waitFor();

  await page.setViewportSize({ width: 360, height: 700 });
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  assert.deepEqual(surprises, []);

  // CI servers often serve an artifact with scripts turned off.
  const plain = await browser.newPage({ javaScriptEnabled: false });
  await plain.goto(url);
  assert.equal(await plain.locator("article:visible").count(), priorities.length);
  assert.ok(await plain.locator("#filters").isHidden());
}

(async () => {
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-quic"] });
  try {
    await test(browser);
  } finally {
    await browser.close();
  }
})();
