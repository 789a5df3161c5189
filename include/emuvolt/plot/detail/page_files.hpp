// Written by ../page/embed.cmake from the files beside it. Edit those.
// clang-format off
#pragma once

#include <string_view>

namespace emuvolt::detail::drawing {

inline constexpr std::string_view page_html = R"page(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{{title}}</title>
<style>
{{style}}</style>
</head>
<body>
<main>
<h1>{{title}}</h1>
{{sections}}</main>
<footer>Made by emuvolt {{version}}. Oxidation currents are positive.</footer>
</body>
</html>
)page";

inline constexpr std::string_view page_css = R"page(:root {
  color-scheme: light;
  accent-color: #0072b2;
}

body {
  max-width: 68rem;
  margin: 0 auto;
  padding: 0 0.75rem;
  background: #fff;
  color: #111;
  font: 1rem/1.4 Helvetica, Arial, "Liberation Sans", sans-serif;
  font-variant-numeric: tabular-nums;
}

h1, p, li, dt { overflow-wrap: anywhere; }
h1 { margin: 1rem 0 0.5rem; font-size: 1.4rem; }
h2 { margin: 1.5rem 0 0.5rem; font-size: 1.1rem; }
footer { margin: 2rem 0 1rem; }
footer, figcaption, dt { color: #555; font-size: 0.875rem; }
figcaption { text-align: center; }
figure { max-width: 36rem; margin: 0; }
figure > svg { display: block; width: 100%; height: auto; }
:focus-visible { outline: 3px solid #0072b2; outline-offset: 2px; }

.columns {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(min(23rem, 100%), 1fr));
  gap: 0.5rem 1.5rem;
}

/* The slider stays in reach while a narrow screen scrolls down to the profiles. */
#controls:not([hidden]) {
  position: sticky;
  top: 0;
  display: flex;
  align-items: center;
  gap: 0.75rem;
  padding: 0.5rem 0;
  background: #fff;
}

#play { width: 5rem; min-height: 2.5rem; font: inherit; }
#slider { flex: 1; min-width: 0; min-height: 2.5rem; }
#curve { cursor: crosshair; touch-action: pan-y pinch-zoom; user-select: none; }
#cursor { fill: #f0e442; stroke: #000; stroke-width: 1.5; }

#readouts {
  display: grid;
  grid-template-columns: repeat(6, 1fr);
  gap: 0.1rem 1rem;
  margin: 0.25rem 4.5% 0.75rem;
  font-size: 0.875rem;
}

#readouts dd { min-width: 5.2em; margin: 0; text-align: right; white-space: nowrap; }
#readouts > :nth-child(n + 4) dt { flex: 0 1 8.5em; text-align: right; }
#readouts > div { display: flex; grid-column: span 3; justify-content: center; }
#readouts > :nth-child(-n + 3) { display: block; grid-column: span 2; margin-bottom: 0.4rem; text-align: center; }
#readouts > :nth-child(-n + 3) dd { font-size: 1rem; font-weight: bold; text-align: center; }

#warnings { margin-top: 1rem; padding: 0.1rem 1rem; border-left: 0.3rem solid #e69f00; background: #fff6e0; }
#warnings h2 { margin-top: 0.75rem; }
#warnings ul { padding-left: 1rem; }

.scrolling { max-height: 32rem; overflow: auto; }
table { border-collapse: collapse; }
th, td { padding: 0.2rem 0.5rem; border-bottom: 1px solid #ddd; text-align: right; white-space: nowrap; }
th:first-child { padding-left: 0; text-align: left; }
thead th { position: sticky; top: 0; background: #fff; }
tbody th { font-weight: normal; }
#accuracy td { text-align: left; white-space: normal; }
.strong { background: #fbe3b8; }
.severe { background: #f2b27e; font-weight: bold; }
pre { box-sizing: border-box; width: max-content; min-width: 100%; margin: 0; padding: 0.75rem; background: #f4f4f4; }

@media (max-width: 30rem) {
  table, pre, #readouts, #readouts dt { font-size: 0.8rem; }
  th, td { padding-inline: 0.3rem; }
  #readouts { margin-inline: 0; }
  :is(#parameters, #correlations, #uniform) tbody th { min-width: 7rem; white-space: normal; overflow-wrap: anywhere; }
}

@media print {
  #controls:not([hidden]) { display: none; }
  .scrolling { max-height: none; overflow: visible; }
}
)page";

inline constexpr std::string_view player_html = R"page(<section id="player" aria-label="The curve and its concentration profiles">
<div id="controls" hidden>
<button id="play" type="button">Play</button>
<label for="slider">Time</label>
<input id="slider" type="range" min="0" max="{{last}}" value="{{first}}" autocomplete="off">
</div>
<div class="columns">
<div>
<figure id="curve">{{curve}}</figure>
<dl id="readouts">{{readouts}}</dl>
</div>
<figure id="profiles">{{profiles}}</figure>
</div>
<script id="moments" type="application/json">{{moments}}</script>
<script type="module">
{{script}}</script>
</section>
)page";

inline constexpr std::string_view player_js = R"page(// Steps a report through its moments. The library has drawn each of them; this only swaps them in.

/**
 * @typedef {object} Moment
 * @property {number} x The cursor's place on the curve, in the figure's pixels.
 * @property {number} y
 * @property {string[]} readouts One text for each value shown: time, potential and current come first.
 * @property {string[]} paths Path data for each line of the profiles.
 */

const MILLISECONDS_PER_MOMENT = 30;

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T}
 */
function find(selector, type) {
  const found = document.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`The report has no ${selector}.`);
  return found;
}

/** @type {Moment[]} */
const moments = JSON.parse(find("#moments", HTMLScriptElement).text);
const slider = find("#slider", HTMLInputElement);
const button = find("#play", HTMLButtonElement);
const curve = find("#curve > svg", SVGSVGElement);
const readouts = document.querySelectorAll("#readouts dd");
const paths = document.querySelectorAll("#profiles .series");
const cursor = document.createElementNS("http://www.w3.org/2000/svg", "circle");
const last = moments.length - 1;

/** @type {number | undefined} */
let timer;

/**
 * @param {number} index
 * @returns {void}
 */
function show(index) {
  const moment = moments[index];
  slider.valueAsNumber = index;
  slider.setAttribute("aria-valuetext", moment.readouts.slice(0, 3).join(", "));
  cursor.setAttribute("cx", String(moment.x));
  cursor.setAttribute("cy", String(moment.y));
  readouts.forEach((readout, k) => readout.replaceChildren(moment.readouts[k]));
  paths.forEach((path, k) => path.setAttribute("d", moment.paths[k]));
}

/** @returns {void} */
function pause() {
  window.clearInterval(timer);
  timer = undefined;
  button.textContent = "Play";
}

/** @returns {void} */
function play() {
  if (slider.valueAsNumber === last) show(0);
  button.textContent = "Pause";
  timer = window.setInterval(() => {
    if (slider.valueAsNumber < last) show(slider.valueAsNumber + 1);
    else pause();
  }, MILLISECONDS_PER_MOMENT);
}

/**
 * Moves the cursor to the moment nearest a pressed pointer.
 * @param {PointerEvent} event
 * @returns {void}
 */
function follow(event) {
  if (event.buttons !== 1) return;
  const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(curve.getScreenCTM()?.inverse());
  const distances = moments.map((moment) => Math.hypot(moment.x - point.x, moment.y - point.y));
  pause();
  show(distances.indexOf(Math.min(...distances)));
}

cursor.id = "cursor";
cursor.setAttribute("r", "5.5");
curve.append(cursor);
curve.addEventListener("pointerdown", follow);
curve.addEventListener("pointermove", follow);
button.addEventListener("click", () => (timer === undefined ? play() : pause()));
slider.addEventListener("input", () => {
  pause();
  show(slider.valueAsNumber);
});
find("#controls", HTMLDivElement).hidden = false;
show(slider.valueAsNumber);
)page";

}  // namespace emuvolt::detail::drawing
