import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, afterEach, assert, beforeAll, beforeEach, expect, test } from "vitest";
import { sandbox } from "../../cli/fixtures/sandbox.ts";
import { paged } from "../../impl/paged/subject.ts";
import { framesOf, replayTrace } from "../../properties/campaign/replay.ts";
import { mutantSubject, mutants } from "../../tools/mutants/mutants.ts";
import { exhibitsOf } from "./exhibit.ts";
import { findChromium } from "./fixtures/browser.ts";
import { forgetful, neverMerges, sharesClones } from "./fixtures/faulty.ts";
import { counterexamplePage } from "./page.ts";

const { folder, run, write } = sandbox();
const executablePath = findChromium();
const NO_BROWSER = "Chromium was not found: install it, or set CHROMIUM to its path";

let browser: Browser | undefined;
let page: Page;
/** Errors, and requests for anything but a page itself. */
const mishaps = [];

beforeAll(async () => {
  if (!executablePath && process.env.CI === "true") throw new Error(NO_BROWSER);
  if (!executablePath) return void process.stderr.write(`The page's tests are skipped. ${NO_BROWSER}.\n`);
  browser = await chromium.launch({ executablePath });
  page = await browser.newPage({ offline: true, viewport: { width: 1280, height: 800 } });
  page.on("pageerror", (error) => mishaps.push(error));
  page.on("console", (message) => mishaps.push(message.text()));
  page.on("request", (request) => request.isNavigationRequest() || mishaps.push(request.url()));
});
beforeEach(({ skip }) => skip(!executablePath, NO_BROWSER));
afterEach(() => expect(mishaps.splice(0)).toEqual([]));
afterAll(() => browser?.close());

const open = (name) => page.goto(pathToFileURL(join(folder, name)).href);
const texts = (selector) => page.locator(selector).allTextContents();
const sets = (keys, value = "v") => keys.map((key) => ["set", key, value]);
const deletes = (keys) => keys.map((key) => ["delete", key]);

async function show(subject, config, ops) {
  const trace = { config, ops, keys: subject.keys === "bytes" ? "bytes" : undefined };
  const [exhibit] = exhibitsOf(await replayTrace(subject, trace), [trace]);
  write("page.html", counterexamplePage(exhibit, await framesOf(subject, exhibit)));
  await open("page.html");
}

const small = { capacity: 16, addressSize: 1 };

test("opens on the offending node, drawn to scale, and steps by keys, buttons and clicks", async () => {
  await show(neverMerges, small, [...sets(["aaa", "bb", "c", "ddd", "eee"]), ["delete", "eee"]]);
  expect((await texts("header")).join()).toMatch(/min-fill.*3\/8 of the capacity.*Schwering, section 1/s);
  expect(await texts(".violation")).toEqual(["leaf 1 holds 4 bytes; 3/8 of 16 is 6"]);
  expect(await texts(".node.marked text")).toEqual(["1", "4 bytes", "ddd", "v", "min 6", "max 16"]);
  const [room, cell, shortfall] = await page
    .locator(".marked :is(.room, .cell, .shortfall)")
    .evaluateAll((boxes) => boxes.map((box) => box.width.baseVal.value).sort((a, b) => b - a));
  expect([cell / room, shortfall / room]).toEqual([expect.closeTo(4 / 16), expect.closeTo(2 / 16)]);

  await page.keyboard.press("ArrowLeft");
  expect(await texts("h2, .violation, .marked")).toEqual(['set("eee", "v")']);
  expect((await texts(".narration")).join()).toMatch(/added eee.*moved ddd.*nodes 1 → 3.*levels 1 → 2/s);
  const positions = [];
  for (const act of [
    () => page.keyboard.press("Home"),
    () => page.keyboard.press("ArrowLeft"),
    () => page.keyboard.press("ArrowRight"),
    () => page.click("#next"),
    () => page.click('[data-step="4"]'),
    () => page.click("#previous"),
    () => page.click("#last"),
  ]) {
    await act();
    positions.push(await page.inputValue("#slider"));
  }
  expect(positions.join()).toBe("0,0,1,2,4,3,6");
});

test("500 keys stay readable, in light and dark, and a folded node is a click away", async () => {
  const keys = Array.from({ length: 500 }, (_, i) => (1000 + i).toString(36) + "xyz".slice(0, i % 4)).sort();
  const filled = (config) => {
    const tree = neverMerges.create(config);
    for (const key of keys) tree.set(key, "v");
    return tree;
  };
  const subject = { ...neverMerges, build: filled };
  const built = ["build", keys.map((key) => [key, "v"])];
  await show(subject, { capacity: 64, addressSize: 4 }, [built, ...deletes(keys.slice(300, 330))]);

  const looks = () => {
    const luminance = (colour) =>
      colour
        .match(/\d+/g)
        .reduce((sum, part, i) => sum + [0.2126, 0.7152, 0.0722][i] * (part / 255) ** 2.2, 0.05);
    const marked = document.querySelector(".node.marked");
    const [ink, paper] = ["text:not(.small)", ".card"].map((part) =>
      luminance(getComputedStyle(marked.querySelector(part)).fill),
    );
    const { left, right } = marked.getBoundingClientRect();
    return {
      isDark: paper < ink,
      contrasts: Math.max(ink / paper, paper / ink) > 7,
      isInSight: left >= 0 && right <= innerWidth && document.documentElement.scrollWidth <= innerWidth,
      isLegible: marked.getScreenCTM().a * 12 >= 10,
    };
  };
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    const isDark = colorScheme === "dark";
    expect(await page.evaluate(looks)).toEqual({ isDark, contrasts: true, isInSight: true, isLegible: true });
  }

  const after = page.locator('[data-figure="0-after"]');
  await after.locator('.overview [data-node="2"]').click();
  expect(await after.locator(".node-listing td").first().textContent()).toBe(keys[0]);
  const mapped = await after.locator(".overview rect").count();
  expect(await after.locator(".node").count()).toBeLessThan(mapped / 4);
  await page.check("#whole");
  expect(await after.locator(".node").count()).toBe(mapped);
});

test("keys, values and names that look like markup stay text", async () => {
  const keys = ["</script>", "<!--<script>", '"><img src=x>', "</title><b>", "&amp;", "</svg><b>", "$&`"];
  const subject = { ...neverMerges, name: "</title><b>" };
  await show(subject, { capacity: 100, addressSize: 1 }, [...sets(keys, "</script>"), ...deletes(keys)]);
  expect(await page.title()).toBe("</title><b> breaks bounded-entry/min-fill");
  await page.click(`[data-step="${keys.length}"]`);
  const listed = keys.toSorted().map((key) => `${key.replace(" ", "␣")}:</script>`);
  expect(await texts(".oracle-listing .chip")).toEqual(listed);
  expect(await page.locator("img, b, script").count()).toBe(2);
});

test("a clone that a step damaged comes first, with its change", async () => {
  await show(sharesClones, small, [["set", "a", "v"], ["clone"], ["set", "b", "v"]]);
  expect(await texts(".tree > h3")).toEqual(["Clone 1", "The first tree"]);
  expect(await texts('[data-figure="1-after"] .marked text.added')).toEqual(["b"]);
});

test("without a snapshot, the two answers stand side by side", async () => {
  await show(forgetful, {}, [
    ["set", "a", "1"],
    ["delete", "a"],
    ["get", "a"],
  ]);
  expect(await texts(".answers .wrong dd, .answers dd")).toEqual(['"1"', "undefined"]);
  expect(await texts(".answers .wrong dd")).toEqual(['"1"']);
  expect((await texts(".undrawn")).join()).toContain("no snapshot()");
});

test("a snapshot that throws is not drawn as the tree before it", async () => {
  const create = () => {
    const tree = forgetful.create();
    return { ...tree, snapshot: () => (tree.get("a") === undefined ? null : assert.fail("torn")) };
  };
  await show({ name: "torn", routing: "classic", create }, {}, [["set", "a", "1"]]);
  expect(await texts("figure, .undrawn")).toEqual([expect.stringContaining("could not be read")]);
});

test("a hang, replayed by the command, shows the tree before it", async () => {
  write(
    "hangs.mjs",
    `export default { name: "hangs", routing: "classic", spec: "search-tree", create() {
      const map = new Map();
      return {
        get: (key) => map.get(key), set: (key, value) => map.set(key, value),
        delete() { for (;;); }, snapshot: () => ({ keys: [...map.keys()] }),
      };
    } };`,
  );
  const counterexample = { config: {}, ops: [...sets(["a", "b"]), ["delete", "a"]], rule: "", message: "" };
  const report = { format: 1, subject: "hangs", source: { module: "./hangs.mjs" }, verdict: "fail" };
  write(
    "hang.json",
    JSON.stringify({ ...report, counterexample: { ...counterexample, minimality: "unreduced" } }),
  );
  const { status, stdout } = run([
    "replay",
    "hang.json",
    "--step-timeout",
    "0.4",
    "--svg",
    "t.svg",
    "--html",
  ]);
  expect([status, stdout]).toEqual([1, expect.stringMatching(/Page +hang.html\nTree +t.svg/)]);

  await open("hang.html");
  expect((await texts(".violation, figcaption")).join()).toMatch(/did not return.*Before the step/);
  expect(await texts("text.key")).toEqual(["a", "b"]);
  await page.keyboard.press("Home");
  await page.keyboard.press("ArrowRight");
  expect(await texts("text.key")).toEqual(["a"]);
});

const tinyPages = paged.configs[0];
/** The leaves are [61 62 63], [64 65 66] and [67 68 69]. */
const threeLeaves = ["build", ["61", "62", "63", "64", "65", "66", "67", "68", "69"].map((key) => [key, ""])];

/** For each tag in the last figure: its label, its leaf, and the keys whose cells its tip touches. */
const tagsOf = (kind) =>
  page.locator(`[data-figure="0-after"] .${kind}`).evaluateAll((tags) =>
    tags.map((tag) => {
      const { x, width } = tag.querySelector("path").getBoundingClientRect();
      const node = tag.closest(".node");
      const keys = node.querySelectorAll("text.key");
      const touched = [...node.querySelectorAll(".cell")].flatMap((cell, i) => {
        const { left, right } = cell.getBoundingClientRect();
        return left - 1 <= x + width / 2 && x + width / 2 <= right + 1 ? keys[i].textContent : [];
      });
      return [tag.querySelector("text").textContent, node.querySelector(".name").textContent, ...touched];
    }),
  );

test("a cursor points at its entry, or at the gap that its entry left, and two in one place share a tag", async () => {
  const seeks = [1, 2, 3].flatMap((number) => [
    ["cursor", number],
    ["cursor.seek", number, number < 3 ? "68" : "61"],
  ]);
  await show(paged, tinyPages, [threeLeaves, ...seeks, ["delete", "68"]]);
  expect(await tagsOf("cursor")).toEqual([
    ["3", "0", "61"],
    ["1,2", "2", "67", "69"],
  ]);
  expect((await texts(".status li"))[0]).toBe("cursor1 should stand where 0x68 was");
  await page.keyboard.press("ArrowLeft");
  expect(await tagsOf("cursor")).toEqual([
    ["3", "0", "61"],
    ["1,2", "2", "68"],
  ]);
});

test("a wrong move shows where the cursor came from, and where it should be", async () => {
  const subject = await mutantSubject(mutants.get("mutant/prev-stops-at-empty-leaf"));
  const walk = [
    ["cursor", 1],
    ["cursor.seek", 1, "67"],
    ["cursor.prev", 1],
  ];
  await show(subject, tinyPages, [threeLeaves, ["deleteRange", "64", "66"], ...walk]);
  expect([await tagsOf("departed"), await tagsOf("cursor")]).toEqual([
    [["1", "2", "67"]],
    [["1", "0", "63"]],
  ]);
  expect(await texts(".answers .wrong dd")).toEqual(["undefined"]);
  expect(await texts(".node-listing .held")).toEqual([expect.stringMatching(/^0x63.*cursor1$/)]);
  expect(await texts(".status li")).toEqual([
    "cursor1 came from 0x67 and should stand on 0x63",
    "not committed; the last commit has 9 entries",
  ]);
  // The emptied leaf breaks no rule until the commit.
  expect(await page.locator(".shortfall, .outside").count()).toBe(0);
});

test("a page is drawn to scale, with the bytes that it has lost", async () => {
  const subject = await mutantSubject(mutants.get("mutant/page-leaks-two-bytes"));
  await show(subject, tinyPages, [
    ["set", "61", "vv"],
    ["set", "61", ""],
  ]);
  expect(await texts(".marked .outside")).toEqual(["25 bytes, 37 free"]);
  const widths = await page
    .locator(".marked :is(.room, .overhead, .cell, .unaccounted)")
    .evaluateAll((boxes) => boxes.map((box) => box.width.baseVal.value));
  expect(widths.map((width) => Math.round((64 * width) / widths[0]))).toEqual([64, 16, 9, 2]);
});
