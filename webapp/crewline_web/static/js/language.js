// The reader's language: the one they chose here, or else the browser's.

import { site } from "../../runtime/js/index.js";

const KEY = "crewline.language";

export function preferredLanguage() {
  let chosen = null;
  try {
    chosen = localStorage.getItem(KEY);
  } catch {
    // Blocked storage is reported when a plan is saved.
  }
  const wanted = [chosen, ...navigator.languages.map((tag) => tag.split("-")[0])];
  return wanted.find((language) => site.languages.includes(language)) ?? "en";
}

export function rememberLanguage(language) {
  try {
    localStorage.setItem(KEY, language);
  } catch {
    // The choice then lasts for this visit.
  }
}
