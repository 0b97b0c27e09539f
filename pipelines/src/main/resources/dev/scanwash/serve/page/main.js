// What the page shows, and what its keys and buttons do.

import * as api from "./api.js";
import {$, element, say} from "./dom.js";
import * as form from "./form.js";
import * as lists from "./lists.js";
import * as uploads from "./uploads.js";
import * as viewer from "./viewer.js";

const COUNT_EVERY = 2000;
const SHORTCUTS = {KeyN: "#skip", KeyU: "#undo", KeyZ: "#zoom", KeyC: "#cleaned", KeyO: "#add"};

/** The receipt on show: {id, result, eTag, index}. */
let open;

/** Where the queue goes on, so that a receipt which was skipped comes again only at the end. */
let cursor = "";

/** This person's approvals, the latest last. */
const approvals = [];
let turn = Promise.resolve();
let busy = 0;

const receiptsOf = result => result.receipts ?? [result];
const isShown = selector => !$(selector).hidden;

function display(shown) {
  for (const section of ["#receipt", "#done", "#list", "#sign-in"]) $(section).hidden = section !== shown;
}

/** Actions take turns, and a failure is said. */
function act(action) {
  busy++;
  turn = turn.then(action).catch(problem => {
    if (problem.status === 401 && !isShown("#sign-in")) {
      display("#sign-in");
      $("#token").focus();
    } else {
      say(problem.message, true);
    }
  }).finally(() => busy--);
}

/** A second press, before the first has brought its receipt, must not act on that one unseen. */
const once = action => event => {
  event.preventDefault();
  if (!busy) act(action);
};

function count(counts) {
  for (const name of ["review", "all", "rejected"]) $("#count-" + name).textContent = counts[name];
  document.title = counts.review ? `(${counts.review}) scanwash` : "scanwash";
  $("#done h2").textContent = counts.waiting ? `Reading ${counts.waiting}…` : counts.all ? "Nothing is left to review" : "No receipts yet";
}

function reasonsOf(result, receipt) {
  const own = receipt.reasons ?? [];
  const ofScan = result.receipts ? result.reasons?.filter(reason => !result.receipts[0].reasons?.includes(reason)) ?? [] : [];
  const lines = [...own, ...ofScan.map(reason => reason.replace(/, and these are the fields of the first/, ""))];
  return lines.map(reason => {
    const [before, ...after] = receipt.duplicateOf ? reason.split(" as " + receipt.duplicateOf) : [reason];
    return after.length
      ? element("li", {}, before, " as ", lists.linkTo(receipt.duplicateOf), ". Approve to keep both, or forget this one.")
      : element("li", {}, reason);
  });
}

function showReceipt(id, {json: result, eTag}, index = Math.max(0, receiptsOf(result).findIndex(each => each.review))) {
  open = {id, result, eTag, index};
  const receipts = receiptsOf(result);
  const reasons = reasonsOf(result, receipts[index]);
  const isApproved = result.corrections?.some(each => each.receipt === index + 1);
  display("#receipt");
  $("#name").textContent = id;
  $("#reasons").className = reasons.length ? "" : "passed";
  $("#reasons").replaceChildren(...reasons.length ? reasons : [element("li", {}, isApproved ? "This row was approved." : "This row passed without review.")]);
  $("#receipts").replaceChildren(...(result.receipts ?? []).map((each, i) =>
    element("button", {type: "button", ariaCurrent: i === index || null, onclick: () => showReceipt(id, {json: result, eTag}, i)}, `Receipt ${i + 1}${each.review ? " ?" : ""}`)));
  $("#revert").hidden = !result.corrections;
  viewer.show(id, result, receipts[index], form.takeWord);
  form.show(receipts[index]);
}

async function showNext() {
  let {scans, next, counts} = await api.list({review: true, limit: 1, after: cursor});
  if (!scans.length && cursor) ({scans, next, counts} = await api.list({review: true, limit: 1}));
  cursor = next ?? "";
  count(counts);
  scans.length ? showReceipt(scans[0].id, await api.result(scans[0].id)) : display("#done");
}

/** Leaves a receipt that was opened by its name for the queue. */
function goOn() {
  history.replaceState(null, "", "#review");
  markTab("review");
  return showNext();
}

async function approve() {
  const {id, index, eTag} = open;
  const changed = form.changes();
  if (!changed) return;
  try {
    const answer = await api.correct(id, index + 1, changed, eTag);
    approvals.push({id, index, eTag: answer.eTag});
    $("#undo").disabled = false;
    say(`${Object.keys(changed).length ? "Corrected" : "Approved"} ${id}`);
    await (receiptsOf(answer.json).some(each => each.review) ? showReceipt(id, answer) : goOn());
  } catch (problem) {
    if (problem.status !== 412) throw problem;
    const answer = await api.result(id);
    showReceipt(id, answer, Math.min(index, receiptsOf(answer.json).length - 1));
    const theirs = Object.entries(answer.json.corrections?.at(-1).fields ?? {}).map(([name, value]) => `${name} ${value ?? "removed"}`);
    form.retype(changed);
    say(`Someone else has just changed this receipt${theirs.length ? ` (${theirs.join(", ")})` : ""}. Yours is not saved; check it, and approve again.`, true);
  }
}

async function undo({id, index, eTag}) {
  await api.undo(id, index + 1, eTag);
  showReceipt(id, await api.result(id), index);
  say("Undone: " + id);
  await recount();
}

function undoLast() {
  const last = approvals.pop();
  $("#undo").disabled = !approvals.length;
  return undo(last);
}

async function forget() {
  if (confirm(`Remove ${open.id} with all of its versions and corrections? This cannot be undone.`)) {
    await api.forget(open.id, open.eTag);
    say("Forgot " + open.id);
    await goOn();
  }
}

function markTab(name) {
  for (const tab of document.querySelectorAll("header nav a")) tab.ariaCurrent = tab.id === "tab-" + name ? "page" : null;
}

async function route() {
  const [name, id] = (location.hash.slice(1) || "review").split("=");
  markTab(name);
  if (name === "scan") {
    showReceipt(decodeURIComponent(id), await api.result(decodeURIComponent(id)));
  } else if (name === "all" || name === "rejected") {
    await lists.show({rejected: name === "rejected"}, act);
    display("#list");
  } else {
    cursor = "";
    await showNext();
  }
  await recount();
}

async function recount() {
  const {counts} = await api.list({limit: 1});
  count(counts);
  if (counts.review && isShown("#done") && !busy) act(showNext);
}

function onKey(event) {
  const scroll = {PageDown: 1, PageUp: -1}[event.key];
  const button = event.altKey && !event.ctrlKey && SHORTCUTS[event.code] && $(SHORTCUTS[event.code]);
  if (event.key === "Enter" && event.repeat) {
    event.preventDefault();
  } else if (scroll && isShown("#receipt")) {
    event.preventDefault();
    viewer.scroll(scroll);
  } else if (button?.offsetParent) {
    event.preventDefault();
    button.click();
  }
}

$("#row").onsubmit = once(approve);
$("#skip").onclick = once(goOn);
$("#undo").onclick = once(undoLast);
$("#revert").onclick = once(() => undo(open));
$("#forget").onclick = once(forget);
$("#sign-in").onsubmit = once(async () => {
  await api.signIn($("#token").value);
  $("#token").value = "";
  await route();
});
addEventListener("keydown", onKey);
addEventListener("hashchange", () => act(route));

// The next action says so if the server is away.
const recountQuietly = () => isShown("#sign-in") || recount().catch(() => {});
uploads.listen(recountQuietly);
setInterval(recountQuietly, COUNT_EVERY);
act(route);
