// Files and pasted blocks on their way in, and downloads on their way out.

import { handle, send } from "./channel.js";

const MAX_BYTES = 10 * 2 ** 20;

function open(file) {
  if (!file) return;
  const { name, size } = file;
  if (size > MAX_BYTES) {
    send({ action: "open_file", name, size, data: "" });
    return;
  }
  const reader = new FileReader();
  reader.onload = () =>
    send({ action: "open_file", name, size, data: reader.result.split("base64,")[1] ?? "" });
  reader.onerror = () => send({ action: "open_file", name, size, data: null });
  reader.readAsDataURL(file);
}

export function watchFiles() {
  const input = document.getElementById("file-input");
  const root = document.documentElement;
  input.addEventListener("change", () => {
    open(input.files[0]);
    input.value = "";
  });
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    root.classList.add("dropping");
  });
  addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) root.classList.remove("dropping");
  });
  addEventListener("drop", (event) => {
    root.classList.remove("dropping");
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    open(event.dataTransfer.files[0]);
  });
  addEventListener("paste", (event) => {
    const inField = event.composedPath()[0].matches?.("input, textarea");
    const text = event.clipboardData.getData("text/plain");
    if (!inField && text.trim()) send({ action: "open_text", text });
  });
}

function download(name, type, content) {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

handle({
  choose_file: () => document.getElementById("file-input").click(),
  download({ name, type, data }) {
    download(
      name,
      type,
      Uint8Array.from(atob(data), (char) => char.charCodeAt(0)),
    );
  },
  show_licences() {
    const embedded = document.getElementById("licences");
    if (embedded) download("licences.txt", "text/plain", embedded.content.textContent);
    else window.open("licences.txt");
  },
});
