// WebKitGTK, which has Safari's engine, through its WebDriver server. It needs a display.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { after } from "node:test";

import { findBrowser } from "../../scripts/lib/browsers.js";
import { smokeTests, until } from "./scenario.js";

/** @returns {Promise<number>} */
async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

const port = await freePort();
const program = findBrowser("WEBKIT_DRIVER", ["WebKitWebDriver"]);
const driver = spawn(program, [`--port=${port}`], { stdio: "ignore" });
process.on("exit", () => driver.kill());

/**
 * Sends a command of the W3C WebDriver protocol, and returns its value.
 * @param {"GET" | "POST" | "DELETE"} method
 * @param {string} path
 * @param {object} [parameters]
 * @returns {Promise<any>}
 */
async function command(method, path, parameters) {
  const body = JSON.stringify(parameters);
  const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
  return value;
}

await until(() => command("GET", "status").catch(() => false), "WebKitWebDriver");
const { sessionId } = await command("POST", "session", { capabilities: {} });
const session = `session/${sessionId}`;
await command("POST", `${session}/window/rect`, { width: 1366, height: 768 });

after(() => command("DELETE", session).finally(() => driver.kill()));

smokeTests("webkit", {
  open: (url) => command("POST", `${session}/url`, { url }),
  evaluate: (action, argument) =>
    command("POST", `${session}/execute/sync`, { script: `return (${action})(...arguments)`, args: [argument] }),
  type: (text) => {
    const actions = [...text].flatMap((value) => ["keyDown", "keyUp"].map((type) => ({ type, value })));
    return command("POST", `${session}/actions`, { actions: [{ type: "key", id: "keyboard", actions }] });
  },
  screenshot: async () => Buffer.from(await command("GET", `${session}/screenshot`), "base64"),
});
