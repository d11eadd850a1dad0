// Panel puts each component in a shadow root, which the page's styles do not reach by themselves.

let sheet;

export function adoptStyles(el) {
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(document.getElementById("app-style").textContent);
  }
  const root = el.getRootNode();
  root.adoptedStyleSheets = [...root.adoptedStyleSheets.filter((other) => other !== sheet), sheet];
}
