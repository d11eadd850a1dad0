// "Copy link". Safari lets a page write the clipboard only during the click, and Python makes the
// link later. So the click begins the write, with a promise of the text.

import { handle, onAction, send } from "./channel.js";

const PATIENCE_MS = 10_000; // An unfinished plan has no link, and then no text ever comes.
let promised = null;

function promiseText() {
  let deliver;
  const blob = new Promise((resolve, reject) => {
    deliver = (text) => resolve(new Blob([text], { type: "text/plain" }));
    setTimeout(reject, PATIENCE_MS);
  });
  blob.catch(() => {});
  const write = () => navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
  return { deliver, written: succeeds(write) };
}

/** False also where the browser has no such function, as on plain HTTP. */
async function succeeds(write) {
  try {
    await write();
    return true;
  } catch {
    return false;
  }
}

onAction(({ action }) => {
  if (action === "copy_link") promised = promiseText();
});

handle({
  // If both ways fail, the dialog still shows the link selected, to be copied by hand.
  async copy({ text }) {
    const begun = promised;
    promised = null;
    begun?.deliver(text);
    const writeNow = () => navigator.clipboard.writeText(text);
    if ((await begun?.written) || (await succeeds(writeNow))) send({ action: "link_copied" });
  },
});
