import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "test-results"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-empty-pattern": ["error", { allowObjectPatternsAsParameters: true }],
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  {
    // The tests and benchmarks also hold functions that run in the page.
    ignores: ["web/js/**"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  {
    files: ["web/js/*.js"],
    languageOptions: { globals: { ...globals.browser, wasm_bindgen: "readonly" } },
  },
  {
    files: ["web/js/requirements.js"],
    languageOptions: { ecmaVersion: 5, sourceType: "script" },
    rules: { "no-var": "off" },
  },
  {
    files: ["web/js/offline/*.js"],
    languageOptions: { globals: { ...globals.serviceworker, RELEASE: "readonly" } },
  },
];
