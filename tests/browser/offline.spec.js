import { copyFileSync, cpSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";

import { serve } from "../../scripts/lib/server.js";
import {
  DIST,
  cell,
  expect,
  expectVerdicts,
  loadProblem,
  open,
  readJson,
  settled,
  started,
  test as base,
} from "./support/index.js";

const test = base.extend({
  // A static host with nothing on it. `publish` copies the site to a path there.
  host: async ({}, use, info) => {
    const root = info.outputPath("host");
    const host = await serve(root);
    const publish = (path) => {
      cpSync(DIST, join(root, path), { recursive: true });
      return { url: host.url + path, folder: join(root, path) };
    };
    await use({ ...host, publish });
    await host.close();
    rmSync(root, { recursive: true, force: true });
  },
});

test.use({ serviceWorkers: "allow" });

/** An edit changes a verdict, the worker finishes, and every font loads. */
async function expectWorking(page) {
  for (const [entry, positivity] of [
    ["-1/2", "no"],
    ["1/4", "yes"],
  ]) {
    await cell(page, "A0", 1, 1).fill(entry);
    await expectVerdicts(page, { positivity });
  }
  await settled(page);
  await expect(page.getByText("background worker")).toHaveCount(0);
  const fonts = await page.evaluate(() =>
    Promise.all([...document.fonts].map(async (font) => (await font.load()).status)),
  );
  expect(new Set(fonts)).toEqual(new Set(["loaded"]));
}

/** Opens a copy of the site, and waits until its own service worker has stored it. */
async function visit(page, url) {
  await open(page, url);
  const controller = () => {
    const worker = navigator.serviceWorker.controller;
    return `${worker?.scriptURL} ${worker?.state}`;
  };
  await expect.poll(() => page.evaluate(controller)).toBe(`${url}service-worker.js activated`);
}

const releaseOf = (page) => page.locator("meta[name=release]").getAttribute("content");
const cacheNames = (page) => page.evaluate(() => caches.keys());

/** Makes a published copy into another release, whose module has another name. */
function republish(folder) {
  const page = readFileSync(join(folder, "index.html"), "utf8");
  const [, release] = page.match(/name="release" content="(\w+)"/);
  const [, module] = page.match(/data-module="([^"]+)"/);
  const renamed = module.replace("delaylab-", "delaylab-next-");
  renameSync(join(folder, module), join(folder, renamed));
  for (const path of ["index.html", "service-worker.js"].map((name) => join(folder, name))) {
    const text = readFileSync(path, "utf8");
    writeFileSync(path, text.replaceAll(release, "next-release").replaceAll(module, renamed));
  }
}

test("a first visit to a sub-path stays inside it", async ({ page, host }) => {
  const { url, folder } = host.publish("courses/control%20theory/lab/");
  renameSync(join(folder, ".."), join(folder, "../../control theory"));
  await visit(page, url);
  await expectWorking(page);
  expect(host.requests.filter((file) => file.endsWith(".wasm.gz"))).not.toEqual([]);
});

test("after one visit it works with the network off", async ({ page, context, host }) => {
  const { url } = host.publish("lab/");
  await visit(page, url);
  await page.close();
  await host.close();

  for (const address of [url, `${url}index.html?from=course`]) {
    const later = await context.newPage();
    await open(later, address);
    await expectWorking(later);
    await later.close();
  }
});

for (const [how, sent] of Object.entries({ gzipped: (file) => file, unzipped: gunzipSync })) {
  test(`a module that arrives ${how} is stored ready to compile`, async ({ page, host }) => {
    const { url, folder } = host.publish("lab/");
    const [, module] = readFileSync(join(folder, "index.html"), "utf8").match(/data-module="([^"]+)"/);
    writeFileSync(join(folder, module), sent(readFileSync(join(folder, module))));
    await visit(page, url);
    const compiles = async (file) => (await WebAssembly.compileStreaming(caches.match(file))) instanceof WebAssembly.Module;
    expect(await page.evaluate(compiles, module)).toBe(true);
  });
}

test("a new release shows at the next visit, with the work kept, and replaces the old", async ({
  page,
  host,
}) => {
  const { url, folder } = host.publish("lab/");
  await visit(page, url);
  await cell(page, "A0", 1, 1).fill("3/17");

  republish(folder);
  await page.reload();
  await started(page);
  expect(await releaseOf(page)).toBe("next-release");
  await expect(cell(page, "A0", 1, 1)).toHaveValue("3/17");
  await expect.poll(() => cacheNames(page)).toEqual([`delay-lab ${url} next-release`]);

  await host.close();
  await page.reload();
  await started(page);
  expect(await releaseOf(page)).toBe("next-release");
  await expectWorking(page);
});

test("copies on one origin, even nested ones, keep their own releases", async ({ page, host }) => {
  const inner = host.publish("lab/autumn/");
  const outer = host.publish("lab/");
  republish(outer.folder);
  await visit(page, inner.url);
  const innerRelease = await releaseOf(page);
  await visit(page, outer.url);
  await host.close();

  for (const [url, release] of [
    [inner.url, innerRelease],
    [outer.url, "next-release"],
  ]) {
    await open(page, url);
    expect(await releaseOf(page)).toBe(release);
  }
});

test("the one-file edition works alone from a disk, worker and all", async ({ page }, info) => {
  const copy = info.outputPath("Delay Lab (copy).html");
  copyFileSync(join(DIST, "delaylab.html"), copy);
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await open(page, pathToFileURL(copy).href);
  await expectWorking(page);
  await loadProblem(page, readJson("bench/problems/seminar.json"));
  await expect(cell(page, "A0", 10, 1)).toBeAttached();
  await settled(page);
  await expectVerdicts(page, { steering: "yes" });
  expect(page.workers().length).toBeGreaterThan(0);
  expect(requests.filter((url) => !/^(blob|data):/.test(url))).toEqual([pathToFileURL(copy).href]);
});

test("both editions carry the notices of the libraries and fonts", () => {
  for (const name of ["licences.txt", "delaylab.html"]) {
    const text = readFileSync(join(DIST, name), "utf8");
    for (const words of ["leptos", "nalgebra", "Apache License", "SIL OPEN FONT LICENSE"]) {
      expect(text.includes(words), `${words} in ${name}`).toBe(true);
    }
  }
});
