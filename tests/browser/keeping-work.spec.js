// Undo, autosave and links: nothing typed is lost.

import { cell, expect, loadProblem, open, readJson, started, test } from "./support/index.js";
import { SMALL, button, choose, expectMatrix, expectTitle, exported, field, openWith, sharedLink, size, warning } from "./support/editor.js";

const SAVED = readJson("tests/browser/samples/autosave-v1.json");
const SAVED_KEY = `delaylab.work.${SAVED.id}`;

const first = (page) => cell(page, "A0", 1, 1);

async function reload(page) {
  await page.reload();
  await started(page);
}

async function openWithSaved(page, text) {
  await page.addInitScript(([key, text]) => (localStorage[key] ??= text), [SAVED_KEY, text]);
  await open(page);
}

function expectStored(page, text) {
  return expect.poll(() => page.evaluate(() => Object.values(localStorage).join())).toContain(text);
}

test("undo and redo go through typing, resizing and opening", async ({ page }) => {
  await open(page);
  const opening = await first(page).inputValue();
  await first(page).click();
  await page.keyboard.type("0.125");
  await button(page, "More states").click();
  await loadProblem(page, SMALL);
  await expectTitle(page, "Small");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(size(page, "states")).toHaveValue("4");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(size(page, "states")).toHaveValue("3");
  await expect(first(page)).toHaveValue("0.125");
  await button(page, "Undo").click();
  await expect(first(page)).toHaveValue(opening);
  await expect(button(page, "Undo")).toBeDisabled();
  await button(page, "Redo").click();
  await page.keyboard.press("ControlOrMeta+Shift+z");
  await page.keyboard.press("ControlOrMeta+y");
  await expectTitle(page, "Small");
  await expect(button(page, "Redo")).toBeDisabled();
});

test("work survives a reload, half-typed and empty cells included", async ({ page }) => {
  await openWith(page);
  await first(page).fill("(1 + ");
  await cell(page, "A0", 2, 2).fill("");
  await reload(page);
  await expectMatrix(page, "A0", [["(1 + ", 0.2], [0.3, ""]]);
  await expect(first(page)).toHaveAttribute("aria-invalid", "true");
  await first(page).fill("1/9");
  await expectStored(page, "1/9");
  expect(await page.evaluate(() => localStorage.length)).toBe(1);
});

test("so does what a smaller size, another kind or other bounds put aside", async ({ page }) => {
  const [kind, upper] = [page.getByLabel("Kind of system"), field(page, "Upper bound")];
  await open(page);
  await cell(page, "A0", 3, 3).fill('1/"9');
  await upper.fill("12");
  await button(page, "free").click();
  await button(page, "Fewer states").click();
  await kind.selectOption("continuous");
  await reload(page);
  await kind.selectOption("discrete");
  await button(page, "More states").click();
  await expect(cell(page, "A0", 3, 3)).toHaveValue('1/"9');
  await button(page, "bounded").click();
  await expect(upper).toHaveValue("12");
  await expect(field(page, "Lower bound")).toHaveValue("0");
  await upper.fill("inf");
  await expect(button(page, "nonnegative")).toHaveAttribute("aria-pressed", "true");
});

test("a problem that opens with a fault shows no results of the one before", async ({ page }) => {
  await openWith(page);
  await expect(page.locator("[data-verdict]").first()).toBeVisible();
  await loadProblem(page, { ...SMALL, system: { ...SMALL.system, A: [[["1/", 0], [0, 0]]] } });
  await expect(first(page)).toHaveValue("1/");
  await expect(page.locator("[data-verdict]")).toHaveCount(0);
  await first(page).fill("1/2");
  await expect(page.locator("[data-verdict]").first()).toBeVisible();
});

test("work saved in version 1 opens", async ({ page }) => {
  await openWithSaved(page, JSON.stringify(SAVED));
  await expectTitle(page, "Saved in version 1");
  await expectMatrix(page, "A0", [["a", "1/"], ["", 0.5]]);
  await expectMatrix(page, "x(0)", [[1], [2]]);
  await button(page, "Add outputs").click();
  await expectMatrix(page, "C", [[3, 4]]);
  await page.getByLabel("Kind of system").selectOption("continuous");
  await expectMatrix(page, "A0", [[-7]]);
});

for (const [name, text, message] of [
  ["of a later version", JSON.stringify({ ...SAVED, version: 2 }), "later format version 2"],
  ["that is damaged", '{"version":1,"prob', "damaged"],
]) {
  test(`saved work ${name} gets a message, and is left alone`, async ({ page }) => {
    await openWithSaved(page, text);
    await expect(warning(page)).toContainText(message);
    await first(page).fill("1/9");
    await expectStored(page, "1/9");
    expect(await page.evaluate((key) => localStorage[key], SAVED_KEY)).toBe(text);
  });
}

test("a second tab does not overwrite the first one's work", async ({ page, context }) => {
  await openWith(page);
  await first(page).fill("1/7");
  await expectStored(page, "1/7");
  const second = await context.newPage();
  await open(second);
  await expect(first(second)).toHaveValue("1/7");
  await first(second).fill("2/7");
  await expectStored(second, "2/7");
  await expectStored(second, "1/7");
  await reload(page);
  await expect(first(page)).toHaveValue("1/7");
});

test("a link holds the whole problem, and leaves saved work to go back to", async ({ page, context }) => {
  await openWith(page, { ...SMALL, title: "Shared", notes: "Zażółć #1 & more" });
  const [link, problem] = [await sharedLink(page), await exported(page)];
  await loadProblem(page, SMALL);
  await expectTitle(page, "Small");
  await first(page).fill("1/7");
  await expectStored(page, "1/7");
  const reader = await context.newPage();
  await open(reader, link);
  expect(await exported(reader)).toEqual(problem);
  await first(reader).fill("2/7");
  await reload(reader);
  await expect(first(reader)).toHaveValue("2/7");
  await choose(reader, "Open", "Saved work…");
  await button(reader, "Small").click();
  await expect(first(reader)).toHaveValue("1/7");
});

test("a link opened over unsaved typing can be undone, and the bare address resumes the work", async ({ page }) => {
  await openWith(page);
  const link = await sharedLink(page);
  await first(page).fill("1/7");
  await page.goto(link);
  await expect(first(page)).toHaveValue("0.1");
  await button(page, "Undo").click();
  await expect(first(page)).toHaveValue("1/7");
  await page.goto(link);
  await expect(first(page)).toHaveValue("0.1");
  await open(page);
  await expect(first(page)).toHaveValue("1/7");
});

test("saved work is deleted only on a second press", async ({ page }) => {
  await openWithSaved(page, JSON.stringify(SAVED));
  await choose(page, "Open", "Saved work…");
  await button(page, "Delete").click();
  await expectStored(page, "Saved in version 1");
  await button(page, "Delete for good").click();
  await expect(page.getByRole("dialog")).toContainText("Nothing yet");
});

test("a cut-off link and a later version each get a message", async ({ page, context }) => {
  await openWith(page);
  const link = await sharedLink(page);
  const reader = await context.newPage();
  await open(reader, link.slice(0, -20));
  await expect(warning(reader)).toContainText("cut off");
  await reader.goto(link.replace("#v1.", "#v2."));
  await expect(warning(reader)).toContainText("later format version 2");
});

test("blocked storage gets a message, and the page goes on working", async ({ page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("Access is denied", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
  });
  await openWith(page);
  await first(page).fill("1/7");
  await expect(warning(page)).toContainText("blocks storage");
  expect((await exported(page)).system.A[0][0][0]).toBe("1/7");
});

test("full storage gets a message, which goes once there is room", async ({ page }) => {
  await openWith(page);
  await page.evaluate(() => {
    for (let length = 1 << 23; length >= 1; length >>= 1) {
      try {
        localStorage.setItem(`filler ${length}`, "x".repeat(length));
      } catch {
        // A shorter one may still fit.
      }
    }
  });
  await first(page).fill("1/7");
  await expect(warning(page)).toContainText("storage is full");
  await page.evaluate(() => localStorage.clear());
  await first(page).fill("2/7");
  await expect(warning(page)).toHaveText("");
  await expectStored(page, "2/7");
});

/** Counts the page's requests for persistent storage in `window.requests`, and grants them. */
function grantPersistence(page) {
  return page.addInitScript(() => {
    window.requests = 0;
    StorageManager.prototype.persist = async () => ++window.requests > 0;
    StorageManager.prototype.persisted = async () => window.requests > 0;
  });
}

test("persistent storage is requested once there is work to keep, and only once", async ({ page }) => {
  await grantPersistence(page);
  await openWith(page);
  expect(await page.evaluate(() => window.requests)).toBe(0);
  for (const entry of ["1/7", "2/7"]) {
    await first(page).fill(entry);
    await expectStored(page, entry);
  }
  expect(await page.evaluate(() => window.requests)).toBe(1);
  await choose(page, "Open", "Saved work…");
  await expect(page.getByRole("dialog")).toContainText("Safari may after seven days");
  await expect(page.getByRole("dialog")).toContainText("has agreed to keep it");
});

test.describe("in a browser that would interrupt with a question", () => {
  test.use({ userAgent: "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0" });

  test("persistent storage is requested only by a press under Saved work", async ({ page }) => {
    await grantPersistence(page);
    await openWith(page);
    await first(page).fill("1/7");
    await expectStored(page, "1/7");
    await choose(page, "Open", "Saved work…");
    expect(await page.evaluate(() => window.requests)).toBe(0);
    await button(page, "Ask this browser to keep my work").click();
    await expect(page.getByRole("dialog")).toContainText("has agreed to keep it");
  });
});

test("where persistent storage cannot be requested, work is saved all the same", async ({ page }) => {
  await page.addInitScript(() => delete Navigator.prototype.storage);
  await openWith(page);
  await first(page).fill("1/7");
  await expectStored(page, "1/7");
  await choose(page, "Open", "Saved work…");
  await expect(page.getByRole("dialog")).toContainText("Safari may after seven days");
  await expect(button(page, "Ask this browser to keep my work")).toHaveCount(0);
});
