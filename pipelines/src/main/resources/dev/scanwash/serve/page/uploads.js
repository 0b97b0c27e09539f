// Files that are dropped on the page or picked, each with its progress.

import * as api from "./api.js";
import {$, element} from "./dom.js";

const AT_ONCE = 6;
const LOOK_EVERY = 500;
const RETRY_AFTER = 5000;

/** What lies beside scans in a folder, as in a stream's inbox. */
const NO_SCAN = /(^|\/)\.|\.(txt|tsv|csv|jsonl?|xml|xmp|html|hocr|md|tmp|part|crdownload)$|~$/i;

const queue = [];
const tally = {all: 0, over: 0, sending: 0};
const pause = millis => new Promise(resolve => setTimeout(resolve, millis));
let onOutcome;

async function send({name, file, bar}) {
  while (true) {
    try {
      return await api.upload(name, file, share => bar.value = share);
    } catch (problem) {
      if (problem.status !== 429) throw problem;
      await pause(RETRY_AFTER);
    }
  }
}

async function follow(upload) {
  try {
    const id = await send(upload);
    upload.bar.removeAttribute("value");
    // An accepted file is safe, so a server that is away for a while is waited for.
    while (await api.outcome(id).then(answer => answer.status === 202, problem => problem.status === 0 || Promise.reject(problem))) {
      await pause(LOOK_EVERY);
    }
    upload.line.remove();
  } catch (problem) {
    Object.assign(upload.line, {className: "rejected", textContent: `${upload.name}: ${problem.message}`});
  }
  tally.over++;
  tally.sending--;
  onOutcome();
  advance();
}

function advance() {
  const failed = $("#uploads").querySelectorAll(".rejected").length;
  $("#upload-count").textContent = `${tally.over - failed} of ${tally.all} read` + (failed ? `, ${failed} refused` : "");
  if (tally.over === tally.all && !failed) setTimeout(() => tally.over === tally.all && !$("#uploads .rejected") && close(), 2500);
  while (tally.sending < AT_ONCE && queue.length) {
    tally.sending++;
    follow(queue.shift());
  }
}

function close() {
  $("#uploads").hidden = true;
  if (tally.over === tally.all) {
    Object.assign(tally, {all: 0, over: 0});
    $("#uploads ul").replaceChildren();
  }
}

function add(name, file) {
  const bar = element("progress", {value: 0});
  const line = element("li", {}, name, bar);
  $("#uploads").hidden = false;
  $("#uploads ul").append(line);
  queue.push({name, file, bar, line});
  tally.all++;
  advance();
}

async function addFolder(folder) {
  const reader = folder.createReader();
  const next = () => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let entries = await next(); entries.length; entries = await next()) {
    for (const entry of entries.filter(each => !NO_SCAN.test(each.name))) {
      if (entry.isDirectory) await addFolder(entry);
      else add(entry.fullPath.slice(1), await new Promise((resolve, reject) => entry.file(resolve, reject)));
    }
  }
}

export function listen(listener) {
  onOutcome = listener;
  $("#add").onclick = () => $("#files").click();
  $("#close-uploads").onclick = close;
  $("#files").onchange = ({target}) => {
    [...target.files].forEach(file => add(file.name, file));
    target.value = "";
  };
  addEventListener("dragover", event => {
    event.preventDefault();
    document.body.classList.toggle("dropping", event.dataTransfer.types.includes("Files"));
  });
  addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  addEventListener("drop", event => {
    event.preventDefault();
    document.body.classList.remove("dropping");
    for (const item of [...event.dataTransfer.items].filter(each => each.kind === "file")) {
      const entry = item.webkitGetAsEntry();
      entry?.isDirectory ? addFolder(entry) : add(item.getAsFile().name, item.getAsFile());
    }
  });
  addEventListener("beforeunload", event => tally.over < tally.all && event.preventDefault());
}
