// What the page draws.
import assert from "node:assert/strict";
import { readdirSync, statSync } from "node:fs";
import { pagePath } from "./browser.ts";
import {
  assertMeetsReference,
  assertSameCurve,
  column,
  example,
  readoutRounding,
  simulate,
  tolerance,
} from "./curves.ts";
import { pageTest, type Workbench } from "./workbench.ts";

const figure8Rows = 1601;

async function readUnderPointer({ page }: Workbench, across: number, down: number): Promise<number[]> {
  const area = await page.locator("#curve .u-over").boundingBox();
  assert.ok(area);
  await page.mouse.move(area.x + across * area.width, area.y + down * area.height);
  const text = (await page.locator("#curve output").filter({ hasText: "total" }).textContent()) ?? "";
  return [...text.replaceAll("−", "-").matchAll(/-?[\d.]+/g)].map(Number);
}

/** The darkest of the pixels around the marker, from 0 to 255. */
function inkUnderMarker({ page }: Workbench): Promise<number> {
  return page.locator("#curve canvas").evaluate((canvas: HTMLCanvasElement) => {
    const [marker, frame] = [document.querySelector("#curve .marker"), canvas].map((one) =>
      one?.getBoundingClientRect(),
    );
    if (!marker || !frame) return NaN;
    const [x, y] = [marker.x + marker.width / 2 - frame.x, marker.y + marker.height / 2 - frame.y];
    const copy = new OffscreenCanvas(3, 3).getContext("2d", { alpha: false });
    if (!copy) return NaN;
    copy.fillStyle = "white";
    copy.fillRect(0, 0, 3, 3);
    copy.drawImage(canvas, Math.round(1 - x), Math.round(1 - y));
    return Math.min(...copy.getImageData(0, 0, 3, 3).data);
  });
}

pageTest("the page is under 8 MB, and opens on figure 8 with its parts and its error", async (workbench) => {
  assert.ok(statSync(pagePath).size < 8e6);
  const headings = ["current_A", "A_B_oil_A", "A_B_water_A", "B_C_oil_A", "B_C_water_A"];
  const names = ["total", "A → B, oil", "A → B, water", "B → C, oil", "B → C, water"];
  for (const [index, heading] of headings.entries()) {
    const { name, y } = await workbench.drawn(index, figure8Rows);
    assert.equal(name, names[index]);
    assertMeetsReference(y, "fig8-anisotropic", heading, tolerance + readoutRounding);
  }
  const share = /error: (\S+) of the largest/.exec(await workbench.page.locator("#accuracy").innerText())?.[1];
  assert.ok(Number(share) > 0 && Number(share) <= tolerance);
});

pageTest("every example runs, and the command makes the same curve of the saved case", async (workbench) => {
  for (const name of readdirSync("examples").filter((file) => file.endsWith(".toml"))) {
    await workbench.chooseExample(name);
    const [saved, csv] = [await workbench.save("case"), await workbench.save("CSV")];
    const expected = simulate(saved.text);
    assert.equal(saved.name, name);
    assert.equal(csv.text.split("\n")[0], expected.split("\n")[0]);
    const headings = expected.startsWith("frequency") ? ["z_real_ohm", "z_imag_ohm"] : ["current_A"];
    if (saved.text.includes("current-steps")) headings.push("potential_V");
    for (const heading of headings) {
      assertSameCurve(column(csv.text, heading), column(expected, heading), 2 * tolerance, `${heading} of ${name}`);
    }
    assert.equal(await workbench.page.locator(".row input[type=range]:disabled").count(), 0);
  }
});

pageTest("a spectrum is drawn as Nyquist's and Bode's plots, and has no profiles", async (workbench) => {
  await workbench.chooseExample("impedance.toml");
  const expected = simulate(example("impedance.toml"));
  const [real, imaginary] = [column(expected, "z_real_ohm"), column(expected, "z_imag_ohm")];
  const share = 2 * tolerance + readoutRounding;
  const [nyquist, bode] = [await workbench.drawn(0, real.length), await workbench.drawn(0, real.length, 1)];
  assertSameCurve(nyquist.x, real, share);
  assertSameCurve(
    nyquist.y.map((value) => -value),
    imaginary,
    share,
  );
  assertSameCurve(
    bode.y,
    real.map((value, row) => Math.hypot(value, imaginary[row] ?? NaN)),
    share,
  );
  await workbench.showTab("Profiles");
  await workbench.sees("#profiles", "A spectrum has no profiles");
});

pageTest("the profiles after a potential step are error functions, and they play", async (workbench) => {
  const program = '[program]\ntechnique = "steps"\nsteps = [{ potential = "-0.5 V", duration = "2 s" }]\n';
  await workbench.writeCase(example("reversible.toml").replace(/\[program\][^]*/, `${program}sample_every = "20 ms"`));
  await workbench.showTab("Profiles");
  await workbench.page.locator("#profiles[data-state=current]").waitFor();
  await workbench.page.getByLabel("Moment").fill("50");
  await workbench.sees("#moment-text", "1 s, −0.500 V");

  // Abramowitz and Stegun's 7.1.27, which is good to 5e-4.
  const erf = (z: number) => 1 - (1 + 0.278393 * z + 0.230389 * z ** 2 + 0.000972 * z ** 3 + 0.078108 * z ** 4) ** -4;
  const { name, x, y } = await workbench.drawn(0, 300);
  assert.equal(name, "A");
  assertSameCurve(
    y,
    x.map((distance) => 1e-3 * erf(distance / (2 * Math.sqrt(1e-9)))),
    2e-3,
  );
  assert.match((await workbench.save("plot")).text, /Distance from the electrode/);

  await workbench.click("Play");
  await workbench.page.locator("#moment-text").filter({ hasNotText: "1 s," }).waitFor();
  await workbench.click("Pause");
});

pageTest("the pointer reads the drawn curve, a drag zooms, and the legend hides a part", async (workbench) => {
  const { page } = workbench;
  const [potential = NaN, microamperes = NaN] = await readUnderPointer(workbench, 0.29, 0.99);
  const expected = simulate(example("fig8-anisotropic.toml"));
  const current = column(expected, "current_A")[Math.round((0.25 - potential) / 1e-3)] ?? NaN;
  assert.ok(Math.abs((1e-6 * microamperes) / current - 1) < 1e-3);
  assert.ok((await inkUnderMarker(workbench)) < 60);

  const area = await page.locator("#curve .u-over").boundingBox();
  assert.ok(area);
  await page.mouse.move(area.x + 0.2 * area.width, area.y + 0.7 * area.height);
  await page.mouse.down();
  await page.mouse.move(area.x + 0.4 * area.width, area.y + 0.98 * area.height, { steps: 3 });
  await page.mouse.up();
  await workbench.sees("#curve button", "Show all");
  const [zoomed = NaN] = await readUnderPointer(workbench, 0.5, 0.99);
  assert.ok(zoomed > -0.35 && zoomed < -0.3);
  assert.ok((await inkUnderMarker(workbench)) < 60);

  await workbench.click("A → B, oil");
  const { text } = await workbench.save("plot");
  assert.doesNotMatch(text, /A → B, oil|>0\.2</);
  assert.match(text, /A → B, water/);
  await workbench.click("Show all");
  assert.match((await workbench.save("plot")).text, />0\.2</);
});

pageTest("the library's warnings are shown, and so is a current that cannot be sustained", async (workbench) => {
  await workbench.type("electrode.area", "0.001");
  await workbench.sees("#curve-warnings", "too small for planar diffusion");
  await workbench.showTab("Profiles");
  await workbench.sees("#profiles", "too small for planar diffusion");
  await workbench.showTab("Curve");
  await workbench.writeCase(example("constant-current.toml").replace(', until = "-0.3 V"', ""));
  await workbench.sees("#curve-warnings", /The curve ends early.*3\.65/);
});
