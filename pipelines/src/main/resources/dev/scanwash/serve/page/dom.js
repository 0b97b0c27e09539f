// Everything from a receipt goes into the page as text, and is never parsed as markup.

export const $ = selector => document.querySelector(selector);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

let fading;

/** Says something for a few seconds. A problem stays longer. */
export function say(text, isProblem = false) {
  Object.assign($("#notice"), {textContent: text, className: isProblem ? "problem" : ""});
  clearTimeout(fading);
  fading = setTimeout(() => $("#notice").replaceChildren(), isProblem ? 12000 : 3000);
}
