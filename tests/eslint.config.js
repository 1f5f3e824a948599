import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser, ...globals.serviceworker } },
    // The browser's globals of these names would hide a forgotten import.
    rules: { "no-restricted-globals": ["error", "status", "name", "event", "length", "top", "stop", "find"] },
  },
];
