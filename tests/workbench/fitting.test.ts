// Fits, on curves whose true values are known.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { assertMeetsReference, assertSameCurve, column, emuvolt, tolerance } from "./curves.ts";
import { pageTest, type Workbench } from "./workbench.ts";

/** The independent solver's curve, as a potentiostat might write it. */
function measuredFrom(name: string): string {
  const reference = readFileSync(`tests/reference/${name}.csv`, "utf8");
  const columns = ["time_s", "potential_V", "current_A"].map((heading) => column(reference, heading));
  const rows = column(reference, "row").flatMap((row, k) => (row % 5 === 0 ? [columns.map((all) => all[k])] : []));
  return ["time/s,E/V,I/A", ...rows.map((row) => row.join(","))].join("\n");
}

async function fittedValue({ page }: Workbench, label: string): Promise<number> {
  return Number(
    (await page.locator("#fit-outcome tr", { hasText: label }).locator("td").nth(1).innerText()).replace("−", "-"),
  );
}

pageTest("a fit of ticked numbers finds figure 8's again, and the command agrees", async (workbench) => {
  const data = measuredFrom("fig8-anisotropic");
  await workbench.showTab("Data and fit");
  await workbench.click("Fit");
  await workbench.sees("#fit-problem", "no data yet");
  await workbench.drop({ "scan.csv": data });
  await workbench.sees(".legend", "scan.csv");
  await workbench.showTab("Parameters");
  for (const [key, guess] of [
    ["medium.midpoint", "5"],
    ["electron_transfer.2.formal_potential", "-0.27"],
  ] as const) {
    await workbench.type(key, guess);
    await workbench.control(key, "checkbox").check();
  }
  await workbench.showTab("Data and fit");
  await workbench.click("Fit");
  await workbench.sees("#fit-outcome", "Converged");
  assert.ok(Math.abs((await fittedValue(workbench, "Midpoint")) - 3) < 0.01);
  assert.ok(Math.abs((await fittedValue(workbench, "Formal potential")) + 0.295) < 1e-4);

  const [csv, report, plot] = [
    await workbench.save("CSV"),
    await workbench.save("report"),
    await workbench.save("plot"),
  ];
  assert.match(report.text, /medium\.midpoint/);
  assert.match(plot.text, /Residual/);
  await workbench.page.locator("#data summary").click();
  const byCommand = emuvolt(
    { "fit.toml": (await workbench.save("fit file")).text, "scan.csv": data },
    "fit",
    "fit.toml",
  );
  assertSameCurve(column(csv.text, "model_A"), column(byCommand, "model_A"), 2 * tolerance);

  await workbench.click("Put these values in the case");
  await workbench.settle();
  assertMeetsReference(
    column((await workbench.save("CSV")).text, "current_A"),
    "fig8-anisotropic",
    "current_A",
    2 * tolerance,
  );
  await workbench.showTab("Fit result");
  assert.ok(await workbench.page.locator("#fit-stale").isHidden());
  await workbench.showTab("Parameters");
  await workbench.type("medium.width", "1");
  await workbench.sees("#fit", "have changed since this fit");
});

pageTest("the example's data need a film, and a comparison can be cancelled", async (workbench) => {
  await workbench.chooseExample("emulsion.toml");
  await workbench.sees(".legend", "250mVs.csv");
  // In one go, so that the comparison cannot end first.
  await workbench.page.evaluate(() => {
    for (const id of ["compare-film", "cancel-fit"]) document.getElementById(id)?.click();
  });
  await workbench.sees("#fit-problem", "cancelled");
  await workbench.click("Do the data need a film?");
  await workbench.sees("#verdict", /./);
  assert.equal(await workbench.page.locator("#verdict").innerText(), "The data need a film.");
  // The example's curves were made with a midpoint of 6 µm.
  assert.ok(Math.abs((await fittedValue(workbench, "Midpoint")) - 6) < 0.3);

  await workbench.chooseExample("reversible.toml");
  assert.equal(await workbench.page.locator("#data-list section").count(), 0);
});

pageTest("a comparison that release 1.1 left in the browser opens whole", async (workbench) => {
  const kept = gunzipSync(readFileSync("tests/compatibility/workbench_1_1.json.gz")).toString();
  await workbench.page.waitForTimeout(400); // The page stores its own work first.
  await workbench.page.evaluate(async (text) => {
    const revive = (_: string, value: { numbers?: number[]; bytes?: number[] } | null) =>
      value?.numbers ? Float64Array.from(value.numbers) : value?.bytes ? Uint8Array.from(value.bytes) : value;
    const { history, shelf } = JSON.parse(text, revive) as { history: string; shelf: Record<string, unknown> };
    sessionStorage.setItem("emuvolt-workbench-1", history);
    const opening = indexedDB.open("emuvolt-workbench");
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const transaction = opening.result.transaction("shelf", "readwrite");
    for (const [id, stored] of Object.entries(shelf)) transaction.objectStore("shelf").put(stored, id);
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  }, kept);
  await workbench.page.reload();
  await workbench.settle();
  await workbench.showTab("Fit result");
  await workbench.sees("#verdict", "Verdict: film");
  await workbench.sees("#fit", "no film + resistance");
  assert.ok(Math.abs((await fittedValue(workbench, "Midpoint")) - 6) < 0.3);
  assert.ok(await workbench.page.locator("#fit-stale").isHidden());
  assert.match((await workbench.save("CSV")).text, /uniform_model_A/);
  await workbench.click("Put these values in the case");
  assert.match(await workbench.caseText(), /midpoint = "6\.\d+ um"/);
});
