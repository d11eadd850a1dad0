// Starts Python, and connects the page to it.

import { boot, offline, site } from "../../runtime/js/index.js";
import { browser, connected, send } from "./channel.js";
import "./clipboard.js";
import { watchFiles } from "./files.js";
import { grid } from "./grid/grid.js";
import { shortcutLetter } from "./keys.js";
import { preferredLanguage } from "./language.js";
import { chartWidth, watchLayout } from "./layout.js";
import { region } from "./region.js";
import "./requests.js";
import { restore } from "./storage.js";

const root = document.documentElement;
const element = (id) => document.getElementById(id);

function showProgress(fraction, stage) {
  element("load-bar").value = fraction;
  element("load-stage").dataset.stage = stage;
}

function showFailure(detail) {
  root.dataset.state = "error";
  root.classList.remove("started");
  element("app").inert = true;
  element("load-failure").hidden = false;
  element("load-detail").textContent = String(detail ?? "");
}

function onShortcut(event) {
  const letter = shortcutLetter(event);
  const inDialog = event.composedPath().some((node) => node.tagName === "DIALOG");
  if (inDialog || (letter !== "z" && letter !== "y")) return;
  event.preventDefault();
  send({ action: letter === "y" || event.shiftKey ? "redo" : "undo" });
}

function start() {
  const here = location.href.split("#")[0];
  send({
    action: "start",
    link: location.hash,
    saved: restore(),
    language: root.lang,
    width: chartWidth(),
    link_base: site.singleFile ? site.baseUrl : (site.baseUrl ?? here),
    offline_file: site.offlineFile,
  });
  offline.subscribe(({ ready, update }) =>
    send({ action: "set_environment", offline_ready: ready, update_ready: update }),
  );
  addEventListener("hashchange", () => {
    if (location.hash) send({ action: "open_link", value: location.hash, linked: true });
  });
  addEventListener("keydown", onShortcut);
  watchFiles();
  watchLayout();
}

root.lang = preferredLanguage();
globalThis.crewline = { ...globalThis.crewline, components: { browser, grid, region } };
Promise.all([boot({ onProgress: showProgress, onFailure: showFailure }), connected]).then(
  start,
  showFailure,
);
