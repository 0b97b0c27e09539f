// The picture of a page, with its words to click on and its fields marked.

import {picture} from "./api.js";
import {$, element} from "./dom.js";

/** A page is read with capitals of 20 px. Zoomed in, it is shown at between these scales. */
const LEAST_ZOOM = 0.7;
const MOST_ZOOM = 1.15;

const view = {zoomed: true, cleaned: false};

/** Where a box of the scan lies on a page's picture. */
function place([x, y, width, height], {fromScan, regions}) {
  const places = fromScan.map(m => {
    const corners = [[x, y], [x + width, y], [x, y + height], [x + width, y + height]].map(([u, v]) => {
      const depth = m[6] * u + m[7] * v + m[8];
      return [(m[0] * u + m[1] * v + m[2]) / depth, (m[3] * u + m[4] * v + m[5]) / depth];
    });
    const [xs, ys] = [0, 1].map(axis => corners.map(corner => corner[axis]));
    const [left, top] = [Math.min(...xs), Math.min(...ys)];
    return [left, top, Math.max(...xs) - left, Math.max(...ys) - top];
  });
  const isIn = ([left, top, w, h], [rx, ry, rw, rh]) =>
    left + w / 2 >= rx && left + w / 2 < rx + rw && top + h / 2 >= ry && top + h / 2 < ry + rh;
  return places.findLast((box, i) => isIn(box, regions[i])) ?? places[0];
}

function over(box, properties) {
  const size = view.page.picture;
  const [left, top, width, height] = place(box, size).map((length, i) => 100 * length / (i % 2 ? size.height : size.width) + "%");
  const made = element("span", properties);
  Object.assign(made.style, {left, top, width, height});
  return made;
}

function draw() {
  const {id, page, pages, fields, doubts} = view;
  const marks = Object.entries(fields).filter(([name, field]) => name !== "country" && field.page === page.page && field.box[2] > 0);
  const boxes = !page.picture ? [] : [
    ...page.words.map(word => over(word.box, {
      className: "word",
      title: word.text,
      onmousedown: event => event.preventDefault(), // The field keeps the focus.
      onclick: event => view.onWord(word, page.words, event.shiftKey),
    })),
    ...marks.map(([name, field]) => over(field.box, {id: "mark-" + name, className: doubts.includes(name) ? "mark doubt" : "mark"})),
  ];
  $("#sheet").replaceChildren(element("img", {src: picture(id, page.page, !view.cleaned), alt: `Page ${page.page} of the scan`, onload: page.picture ? null : fit}), ...boxes);
  $("#page").textContent = `Page ${page.page}`;
  for (const control of ["#page", "#previous-page", "#next-page"]) $(control).hidden = pages.length === 1;
  fit();
}

function fit() {
  if (!view.page) return;
  const [stage, image] = [$("#stage"), $("#sheet img")];
  const {width, height} = view.page.picture ?? {width: image.naturalWidth, height: image.naturalHeight};
  const margin = 2 * parseFloat(getComputedStyle(stage).padding);
  const across = (stage.clientWidth - margin) / width;
  const scale = view.zoomed
    ? Math.min(MOST_ZOOM, Math.max(LEAST_ZOOM, across))
    : Math.min(MOST_ZOOM, across, (stage.clientHeight - margin) / height);
  Object.assign($("#sheet").style, {width: scale * width + "px", height: scale * height + "px"});
  $("#zoom").textContent = view.zoomed ? "Whole page" : "Zoom in";
  $("#cleaned").textContent = view.cleaned ? "As scanned" : "Cleaned";
  $(".mark.active")?.classList.remove("active");
  const mark = $("#mark-" + view.focus);
  mark?.classList.add("active");
  if (mark) {
    stage.scrollTo(mark.offsetLeft + (mark.offsetWidth - stage.clientWidth) / 2, mark.offsetTop + (mark.offsetHeight - stage.clientHeight) / 2);
  }
}

export function show(id, result, receipt, onWord) {
  const page = result.pages.find(each => each.page === receipt.page) ?? result.pages[0];
  Object.assign(view, {id, page, pages: result.pages, fields: receipt.fields ?? {}, doubts: receipt.doubts ?? [], onWord, focus: undefined});
  draw();
  $("#stage").scrollTo(0, 0);
}

/** Brings a field's print to the middle. */
export function focus(name) {
  const page = view.pages.find(each => each.page === view.fields[name]?.page) ?? view.page;
  const turned = page !== view.page;
  Object.assign(view, {page, focus: name});
  turned ? draw() : fit();
}

function turn(step) {
  view.page = view.pages[view.pages.indexOf(view.page) + step] ?? view.page;
  draw();
}

/** At a page's end it goes on to the next. */
export function scroll(step) {
  const stage = $("#stage");
  const before = stage.scrollTop;
  stage.scrollBy(0, 0.7 * step * stage.clientHeight);
  if (stage.scrollTop === before && view.pages[view.pages.indexOf(view.page) + step]) {
    turn(step);
    stage.scrollTo(0, step > 0 ? 0 : stage.scrollHeight);
  }
}

$("#previous-page").onclick = () => turn(-1);
$("#next-page").onclick = () => turn(1);
$("#zoom").onclick = () => {
  view.zoomed = !view.zoomed;
  fit();
};
$("#cleaned").onclick = () => {
  view.cleaned = !view.cleaned;
  draw();
};
$(".overlay").onmousedown = event => event.preventDefault();
addEventListener("resize", fit);
