// All that the page needs from the runtime.
export { boot } from "./boot.js";
export { offline } from "./offline.js";
export { site } from "./settings.js";

// Tells the watchdog in the document's head that the main script has loaded.
document.documentElement.setAttribute("data-runtime", "");
