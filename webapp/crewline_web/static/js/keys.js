// Keyboard shortcuts, on any layout.

const OTHER_SCRIPT = /[^\p{Script=Latin}\p{Script=Common}]|^Process$|^Unidentified$/u;

/**
 * The letter of a Ctrl or Cmd shortcut, in lower case, or null.
 *
 * On a Latin layout it is the letter that the key types, wherever the key is. Russian, Greek and
 * the like type no Latin letters, so there it is the letter in that place on a US keyboard.
 */
export function shortcutLetter({ key = "", code, ctrlKey, metaKey, altKey }) {
  if (altKey || !(ctrlKey || metaKey)) return null;
  const letter = OTHER_SCRIPT.test(key) ? code.replace(/^Key/, "") : key;
  return /^[a-z]$/i.test(letter) ? letter.toLowerCase() : null;
}
