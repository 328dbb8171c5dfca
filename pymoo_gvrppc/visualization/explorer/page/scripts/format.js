// Figures as text, with their units.

import { setting } from "data";

const MINUS = "\u2212";
const formats = new Map();

export const NAMES = { cost: "cost", emissions: setting.emissionsName, equity: "equity" };
export const isClock = setting.units.duration === "min";

export const capitalised = (text) => text[0].toUpperCase() + text.slice(1);
export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
export const labelled = (name, unit) => (unit ? `${name} (${unit})` : name);
export const withUnit = (text, unit) => (unit && unit !== "index" ? `${text} ${unit}` : text);

/** So many significant digits, but all those before the decimal point. */
export function number(value, digits = 4) {
  return decimal(value, 0, decimalsFor(value, digits));
}

/** A cell with a demand or a load. Nothing is rounded off an order. */
export const amount = (cell) => number(+cell, 9);

/** A function that writes each of `values` with the same decimals: three digits of the largest. */
export function roundingFor(values) {
  const largest = values.reduce((a, b) => Math.max(a, b), 0);
  const decimals = values.every(Number.isInteger) ? 0 : Math.max(decimalsFor(largest, 3), 1);
  return (value) => decimal(value, decimals, decimals);
}

/** A figure of a plan or a route, such as its "cost" or "length", without its unit. */
export function figure(name, value) {
  if (name === "cost") return setting.isMoney ? decimal(value, 2, 2) : number(value, 5);
  if (setting.units[name] === "min") return number(value, value < 10 ? 2 : 1);
  return number(value);
}

export const quantity = (name, value) => withUnit(figure(name, value), setting.units[name]);

/** As in "cost 12.50 EUR" or, where the unit names the figure, "3.2 kg CO2". */
export function stated(name, value) {
  const text = quantity(name, value);
  return text.includes(NAMES[name]) ? text : `${NAMES[name]} ${text}`;
}

/** How `value` differs from `base`: in percent or, against zero, in its own unit. */
export function change(name, value, base) {
  const sign = value < base ? MINUS : "+";
  const difference = Math.abs(value - base);
  if (difference <= 1e-9 * Math.abs(base)) return "same";
  return sign + (base ? percent(difference / Math.abs(base)) : quantity(name, difference));
}

export function percent(share) {
  return `${share < 0.001 ? number(100 * share, 1) : decimal(100 * share, 1, 1)}%`;
}

/** A length of time. */
export function duration(time) {
  if (!isClock) return number(time);
  const minutes = Math.round(time);
  return minutes < 60
    ? `${minutes} min`
    : `${Math.floor(minutes / 60)} h ${twoDigits(minutes % 60)} min`;
}

/** A point in time. The next day goes on from 24:00, as timetables do. */
export function moment(time) {
  if (!isClock) return number(time, 5);
  const minutes = Math.round(time);
  return `${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
}

function decimalsFor(value, digits) {
  const leading = Math.floor(Math.log10(Math.abs(value) || 1)) + 1;
  return Math.min(Math.max(digits - leading, 0), 9);
}

function twoDigits(value) {
  return String(value).padStart(2, "0");
}

function decimal(value, least, most) {
  const key = `${least} ${most}`;
  if (!formats.has(key)) {
    formats.set(
      key,
      new Intl.NumberFormat("en", { minimumFractionDigits: least, maximumFractionDigits: most }),
    );
  }
  return formats.get(key).format(value);
}
