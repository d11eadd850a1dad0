// Small things that only the main thread can do. The larger ones have files of their own.

import { offline } from "../../runtime/js/index.js";
import { handle, onEdit, send } from "./channel.js";
import { rememberLanguage } from "./language.js";

/** Once the plan differs from the link in the address bar, a reload must not bring that back. */
function dropLink() {
  if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
}

onEdit(dropLink);

async function toPng(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(2, 16_000 / Math.max(image.width, image.height));
  const canvas = Object.assign(document.createElement("canvas"), {
    width: image.width * scale,
    height: image.height * scale,
  });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/png").split(",")[1];
}

handle({
  drop_link: dropLink,
  apply_update: () => offline.applyUpdate(),
  remember_language: ({ language }) => rememberLanguage(language),
  async download_png({ name, svg }) {
    send({ action: "download", name, type: "image/png", data: await toPng(svg) });
  },
  print({ html }) {
    document.getElementById("print-frame")?.remove();
    const frame = Object.assign(document.createElement("iframe"), {
      id: "print-frame",
      srcdoc: html,
    });
    frame.setAttribute("aria-hidden", "true");
    frame.tabIndex = -1;
    frame.addEventListener("load", () => frame.contentWindow.print());
    document.body.append(frame);
  },
});
