// Turns what is typed or printed into a field's value. Each parser gives undefined for a text that it cannot read.

const two = number => String(number).padStart(2, "0");

/** "1,234" has thousands, unless the receipt's amounts have three decimals. */
function amount(text, {decimals}) {
  const [, before, digits, after] = text.match(/^(\D*?)((?:(?<!\p{L})[.,])?\d[\d.,'’\s]*)(\D*)$/u) ?? [];
  if (!digits) return undefined;
  const number = digits.replace(/[\s'’]|[.,\s]+$/g, "");
  const [, head, tail = ""] = number.match(/^(.*)[.,](\d+)$/) ?? [, number];
  const isGroup = tail.length === 3 && decimals !== 3 && /^[1-9]/.test(head);
  const whole = isGroup ? number : head || "0";
  if (tail.length > 3 || !/^(\d{1,12}|\d{1,3}([.,])(\d{2,3}\2)*\d{3})$/.test(whole)) return undefined;
  const cents = (isGroup ? "" : tail).padEnd(decimals, "0");
  const negative = /[-−(]/.test(before) || (/^\s*-/.test(after) && !/[.,]$/.test(digits));
  return (negative ? "-" : "") + BigInt(whole.replace(/\D/g, "")) + (cents && "." + cents);
}

const monthsIn = locale => Array.from({length: 12}, (_, month) =>
  new Date(2000, month).toLocaleString(locale, {month: "long"}).toLowerCase());
const MONTHS = [monthsIn("en"), monthsIn(undefined)];

function day(year, month, dayOfMonth) {
  const text = `${year < 100 ? 2000 + year : year}-${two(month)}-${two(dayOfMonth)}`;
  return /^(19|2\d)\d\d-/.test(text) && new Date(text).toJSON()?.startsWith(text) ? text : undefined;
}

/** The days that a text can mean, the likeliest first. */
export function days(text, {monthFirst}) {
  const numbers = text.replace(/\d\d?:\d\d(:\d\d)?/, "").match(/\d+/g)?.map(Number) ?? [];
  const named = text.toLowerCase().match(/\p{L}{3,}/gu)
    ?.flatMap(word => MONTHS.map(names => 1 + names.findIndex(name => name.startsWith(word)))).find(Boolean);
  const [a, b, c] = numbers;
  let meant = [];
  if (named && numbers.length === 2) meant = [a > 31 ? day(a, named, b) : day(b, named, a)];
  else if (numbers.length === 3 && a > 31) meant = [day(a, b, c)];
  else if (numbers.length === 3) meant = monthFirst && !text.includes(".") ? [day(c, a, b), day(c, b, a)] : [day(c, b, a), day(c, a, b)];
  return [...new Set(meant.filter(Boolean))];
}

function time(text) {
  const [, hour, minute, second = "", half] = text.match(/(?<!\d)(\d\d?)[:.h]([0-5]\d)(:[0-5]\d)?(?!\d)\s*([ap])?/i) ?? [];
  const hours = half ? hour % 12 + (half.toLowerCase() === "p" ? 12 : 0) : Number(hour);
  return hours < 24 ? `${two(hours)}:${minute}${second}` : undefined;
}

const SIGNS = {"€": "EUR", "£": "GBP", "₹": "INR", "RM": "MYR", "RP": "IDR"};
const code = length => text => {
  const letters = text.toUpperCase().replace(/[^\p{L}\p{Sc}]/gu, "");
  return (length === 3 && SIGNS[letters]) || letters.match(`^[A-Z]{${length}}$`)?.[0];
};

export const KINDS = {
  text: {parse: text => text.replace(/\s+/g, " "), form: ""},
  amount: {parse: amount, form: "Write it like 12.30"},
  date: {parse: (text, habits) => days(text, habits)[0], form: "Write it like 2026-03-14"},
  time: {parse: time, form: "Write it like 14:05"},
  currency: {parse: code(3), form: "Write it like EUR"},
  country: {parse: code(2), form: "Write it like DE"},
};

/** How a receipt writes its amounts and dates. */
export function habitsOf(fields) {
  const example = fields.total ?? fields.subtotal ?? fields.items?.[0].amount;
  return {
    decimals: example ? example.value.split(".")[1]?.length ?? 0 : 2,
    monthFirst: (fields.country?.value ?? new Intl.Locale(navigator.language).region) === "US",
  };
}

export const inWords = date =>
  new Date(date).toLocaleDateString(undefined, {day: "numeric", month: "short", year: "numeric", timeZone: "UTC"});

/** Says whether the amounts of a row make its total. Sums are in thousandths. */
export function checkSums({subtotal, tax, tip, total}, items, {decimals}) {
  const mills = value => Math.round(1000 * Number(value ?? 0));
  const show = sum => (sum / 1000).toFixed(sum % 10 ? 3 : sum % 1000 ? Math.max(2, decimals) : decimals);
  const bases = [
    subtotal && {name: "The subtotal", sum: mills(subtotal)},
    items.length && {name: "The items", sum: items.reduce((sum, item) => sum + mills(item.amount.value), 0)},
  ].filter(Boolean);
  const sums = bases.flatMap(base => [true, false].map(taxed => ({
    name: [base.name, taxed && tax && "tax", tip && "tip"].filter(Boolean).join(" + "),
    sum: base.sum + (taxed ? mills(tax) : 0) + mills(tip),
  })));
  if (!total || !sums.length) return {text: "", good: false};
  const miss = ({sum}) => Math.abs(sum - mills(total));
  const best = sums.reduce((best, next) => miss(next) < miss(best) ? next : best);
  return miss(best) === 0
    ? {text: `✓ ${best.name} = ${show(best.sum)}`, good: true}
    : {text: `${best.name} = ${show(best.sum)}, which is ${show(miss(best))} ${best.sum > mills(total) ? "more" : "less"} than the total`, good: false};
}
