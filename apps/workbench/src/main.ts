import { setUpAdding } from "./case/adding.ts";
import { setUpForm } from "./case/form.ts";
import { setFormat } from "./case/rules.ts";
import { setUpTexts } from "./case/text.ts";
import { byId, onClick, setText } from "./dom.ts";
import { firstExample, openExample, setUpExamples } from "./files/examples.ts";
import { setUpOpening } from "./files/open.ts";
import { setUpSaving } from "./files/save.ts";
import { setUpDataList } from "./fit/data-list.ts";
import { setUpReadings } from "./fit/readings.ts";
import { setUpFitResult } from "./fit/result.ts";
import { setUpFitting } from "./fit/run.ts";
import { setUpHistory } from "./history.ts";
import { messageOf, notify } from "./notice.ts";
import { setUpCurve } from "./results/curve.ts";
import { setUpPins } from "./results/pins.ts";
import { setUpProfiles } from "./results/profiles.ts";
import { clerk, loadLibrary } from "./solver/solver.ts";
import { resume, watch, work } from "./state/store.ts";
import { setUpTabs } from "./tabs.ts";

function setUpHeader(): void {
  onClick("show-about", () => byId("about", HTMLDialogElement).showModal());
  watch(["name"], () => {
    setText(byId("case-name"), work().name);
    document.title = `${work().name} – emuvolt workbench`;
  });
}

async function start(): Promise<void> {
  await loadLibrary();
  setFormat(await clerk.ask("format", {}));
  // The curve is the first to hear of a change, so that the solver works while the rest of the page catches up.
  const results = [setUpCurve, setUpPins, setUpProfiles, setUpFitResult];
  const inputs = [setUpForm, setUpAdding, setUpTexts, setUpReadings, setUpDataList, setUpFitting];
  const frame = [setUpTabs, setUpHeader, setUpHistory, setUpExamples, setUpOpening, setUpSaving];
  for (const setUp of [...results, ...inputs, ...frame]) setUp();
  if (!(await resume())) await openExample(firstExample);
}

start().catch((error: unknown) => {
  notify(`The workbench could not start. It needs a browser from 2024 or later. (${messageOf(error)})`, "error");
});
