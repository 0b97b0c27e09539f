// The table of all scans, or of the rejects with their causes.

import * as api from "./api.js";
import {$, element} from "./dom.js";

export const linkTo = id => element("a", {href: "#scan=" + encodeURIComponent(id)}, id);

function row(scan) {
  const isRead = scan.status === "read";
  return element("tr", {},
    element("td", {}, isRead ? linkTo(scan.id) : scan.id),
    element("td", {}, scan.date ?? ""),
    element("td", {className: "amount"}, scan.total ? `${scan.total} ${scan.currency ?? ""}` : ""),
    element("td", {className: !isRead ? "rejected" : scan.review ? "to-review" : ""}, scan.message ?? "Ready to book"));
}

/** Shows the first scans of a list. The button for more goes through `act`. */
export async function show(query, act, after = "") {
  const {scans, next} = await api.list({...query, after});
  const rows = scans.length || after ? scans.map(row) : [element("tr", {}, element("td", {colSpan: 4}, "There are none."))];
  $("#list tbody")[after ? "append" : "replaceChildren"](...rows);
  $("#more").hidden = !next;
  $("#more").onclick = () => act(() => show(query, act, next));
}
