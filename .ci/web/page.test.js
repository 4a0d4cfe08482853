import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { chromium } from "playwright-core";
import { PRESS, ROOT, scratch, serve } from "./server.js";

const CHART = join(ROOT, "examples/chart.png");
const TOKEN = "let-me-in";

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execSync("command -v chromium").toString().trim(),
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
});
const server = await serve("--max-file-bytes=1MB");
after(() => Promise.all([browser.close(), server.stop()]));

/** Opens the page. The test fails if its script throws, breaks its policy or calls another host. */
async function open(t, url, width = 1280) {
  const page = await browser.newPage({ viewport: { width, height: 800 } });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
  page.on("request", (request) => request.url().includes(url) || faults.push(request.url()));
  t.after(() => page.close().then(() => assert.deepEqual(faults, [])));
  await page.goto(url);
  return page;
}

async function choose(page, image) {
  await page.getByRole("option", { name: "fogra39", exact: true }).waitFor({ state: "attached" });
  await page.locator("#press").selectOption("");
  await page.locator("#file").setInputFiles(image);
  await page.getByLabel("Press profile").setInputFiles(PRESS);
}

const boxes = (page) => Promise.all(["original", "preview", "gamut-map"].map((id) => page.locator(`#${id}`).boundingBox()));
const decoded = (page) => page.evaluate(() => Promise.all([...document.images].map((image) => image.decode())));

test("by keyboard, it shows three pictures and downloads what its curl command gives", async (t) => {
  const page = await open(t, server.url);
  const image = join(scratch, "it's <b>a; chart.png");
  copyFileSync(CHART, image);
  copyFileSync(PRESS, join(scratch, "default_cmyk.icc"));
  await choose(page, image);

  await page.getByLabel("Ink limit").focus();
  await page.keyboard.type("260");
  for (const key of ["Tab", "Tab", "Enter"]) {
    await page.keyboard.press(key);
  }
  await page.locator("#heading:focus").waitFor();
  await decoded(page);
  await page.keyboard.press("Tab");
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  execSync(await page.locator("#curl").textContent(), { cwd: scratch, stdio: "pipe" });

  assert.ok(readFileSync(await download.path()).equals(readFileSync(join(scratch, "converted.tif"))));
  assert.match(await page.locator("#report").innerText(), /TIF, CMYK[^]*\b(25\d|260)\.\d% at most/);
  assert.equal(new Set((await boxes(page)).map((box) => box.y)).size, 1);

  await page.getByLabel("Black point compensation").uncheck();
  assert.ok(await page.locator("#result").isHidden());
});

test("it takes dropped files, and fits a phone", async (t) => {
  const page = await open(t, server.url, 360);
  const files = Object.entries({ "chart.png": CHART, "press.icc": PRESS }).map(([name, path]) => [name, readFileSync(path, "base64")]);
  const dataTransfer = await page.evaluateHandle((files) => {
    const data = new DataTransfer();
    files.forEach(([name, text]) => data.items.add(new File([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))], name)));
    return data;
  }, files);

  await page.dispatchEvent("#drop", "drop", { dataTransfer });
  await page.getByRole("button", { name: "Convert" }).click();
  await page.getByRole("link", { name: "Download chart.tif" }).waitFor();
  await decoded(page);

  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  assert.ok((await boxes(page)).every((box) => box.width > 250));
});

test("it offers a PDF its own options, and lists its pages", async (t) => {
  const page = await open(t, server.url, 360);
  const spot = "[/Separation/#3Cb#3ECut/DeviceCMYK<</FunctionType 2/Domain[0 1]/N 1/C0[0 0 0 0]/C1[0 1 0 0]>>]";
  const content = "1 0 0 rg 0 0 9 9 re f /S cs 1 sc 9 9 9 9 re f";
  const objects = [
    "<</Type/Catalog/Pages 2 0 R>>",
    "<</Type/Pages/Count 2/Kids[3 0 R 4 0 R]>>",
    "<</Type/Page/Parent 2 0 R/MediaBox[0 0 20 20]>>",
    `<</Type/Page/Parent 2 0 R/MediaBox[0 0 20 20]/Resources<</ColorSpace<</S ${spot}>>>>/Contents 5 0 R>>`,
    `<</Length ${content.length}>>\nstream\n${content}\nendstream`,
  ];
  writeFileSync(join(scratch, "flyer"), `%PDF-1.4\n${objects.map((text, i) => `${i + 1} 0 obj\n${text}\nendobj\n`).join("")}`);
  copyFileSync(PRESS, join(scratch, "default_cmyk.icc"));
  await choose(page, join(scratch, "flyer"));

  await page.getByLabel("Page to show").fill("2");
  await page.getByLabel("Overprint black").check();
  assert.ok(await page.getByLabel("Format").isHidden());
  await page.getByRole("button", { name: "Convert" }).click();
  const link = page.getByRole("link", { name: "Download flyer.pdf" });
  const [download] = await Promise.all([page.waitForEvent("download"), link.click()]);
  execSync(await page.locator("#curl").textContent(), { cwd: scratch, stdio: "pipe" });

  assert.ok(readFileSync(await download.path()).equals(readFileSync(join(scratch, "converted.pdf"))));
  assert.match(await page.locator("#page-rows tr").nth(1).innerText(), /^2\s+DeviceRGB, Separation\s+<b>Cut\s/);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);

  await page.locator("#file").setInputFiles(CHART);
  await page.getByLabel("Format").waitFor();
  assert.doesNotMatch(await page.locator("#curl").textContent(), /overprint|page=/);
});

test("it shows errors as text, and progress until it is cancelled", async (t) => {
  const page = await open(t, server.url);
  const submit = async (name, buffer) => {
    await choose(page, { name, mimeType: "image/png", buffer });
    await page.getByRole("button", { name: "Convert" }).click();
  };
  await page.getByRole("option", { name: "srgb", exact: true }).waitFor({ state: "attached" });

  await submit("<i>notes.png", Buffer.from("no image"));
  await page.getByRole("alert").getByText("<i>notes.png").waitFor();
  await submit("large.png", Buffer.alloc(2e6));
  await page.getByRole("alert").getByText("1.0 MB at most").waitFor();

  await page.route("**/v1/convert", () => {});
  await submit("chart.png", readFileSync(CHART));
  await page.getByRole("progressbar").waitFor();
  await page.getByRole("button", { name: "Cancel" }).click();
  await page.getByRole("status").getByText("Cancelled").waitFor();
  assert.equal(await page.locator("#error").textContent(), "");
});

test("it asks for a token, and then offers the catalogue's presses", async (t) => {
  mkdirSync(join(scratch, "presses"));
  copyFileSync(PRESS, join(scratch, "presses/house.icc"));
  writeFileSync(join(scratch, "tokens"), TOKEN);
  const guarded = await serve(`--profiles=${scratch}/presses`, `--token-file=${scratch}/tokens`);
  t.after(guarded.stop);
  const page = await open(t, guarded.url);
  const enter = (token) => page.getByLabel("Token").fill(token).then(() => page.keyboard.press("Tab"));

  await enter("wrong");
  await page.getByRole("alert").getByText("does not accept").waitFor();
  await enter(TOKEN);
  await page.locator("#curl").getByText("to=house").waitFor();
  await page.locator("#file").setInputFiles(CHART);
  await page.getByRole("button", { name: "Convert" }).click();
  await page.getByRole("link", { name: "Download chart.tif" }).waitFor();

  assert.doesNotMatch(await page.locator("#curl").textContent(), new RegExp(TOKEN));
});
