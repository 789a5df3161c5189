"""What the command can do, Python does alike."""

import json
import re
from pathlib import Path

import numpy as np
import pytest

import emuvolt
from support import AREA, FARADAY, command, example


def test_a_draft_is_the_commands(tmp_path: Path) -> None:
    curve = tmp_path / "scan.csv"
    command("simulate", emuvolt.example("reversible.toml"), "-o", curve)
    drafted = emuvolt.draft(curve, concentration="1 mM", area=AREA, folder=tmp_path)
    command("draft", curve, "--concentration", "1mM", "--area", f"{AREA} m^2", "-o", tmp_path / "fit.toml")
    assert drafted.text == (tmp_path / "fit.toml").read_text()


def test_a_report_and_a_summary_are_the_commands(tmp_path: Path) -> None:
    path = emuvolt.example("reversible.toml")
    command("simulate", path, "--report", tmp_path / "page.html", "--summary", tmp_path / "summary.json")
    case = emuvolt.read_case(path)
    assert case.run().summary() == json.loads((tmp_path / "summary.json").read_text())
    pictures = re.findall("<svg.*?</svg>", case.report(), re.DOTALL)
    assert pictures
    assert pictures == re.findall("<svg.*?</svg>", (tmp_path / "page.html").read_text(), re.DOTALL)


@pytest.mark.filterwarnings("ignore::emuvolt.ReadingWarning", "ignore::emuvolt.ResultWarning")
def test_a_fit_has_a_report_and_residuals() -> None:
    problem = emuvolt.read_fit_file(emuvolt.example("fit/emulsion.toml"))
    fit = problem.fit()
    assert "A &amp; B" in fit.report(title="A & B")
    residuals = problem.residuals([found.value for found in fit.parameters.values()])
    assert np.sqrt(np.mean(residuals**2)) == pytest.approx(fit.relative_rms, rel=1e-2)


def test_a_sweep_has_the_commands_findings() -> None:
    sweep = example("reversible").sweep({"program.scan_rate": [0.1, 0.4]})
    peaks = [-0.4462947 * FARADAY * AREA * np.sqrt(1e-9 * rate / 0.02569258) for rate in (0.1, 0.4)]
    assert [row["cathodic_peak_1_A"] for row in sweep.findings] == pytest.approx(peaks, rel=2e-4)


def test_errors_and_warnings_have_codes() -> None:
    case = example("reversible")
    with pytest.raises(emuvolt.ParameterError) as refusal:
        case["electrode.aria"] = 1.0
    assert (refusal.value.diagnostic.code, refusal.value.diagnostic.key) == ("unknown_key", "electrode.aria")
    case["electrode.area"] = "100 um^2"
    with pytest.warns(emuvolt.ResultWarning):
        assert "edge_effect" in [one.code for one in case.run().diagnostics]


def test_the_table_of_keys_is_public() -> None:
    alpha = next(rule for rule in emuvolt.key_rules() if rule.field == "alpha")
    assert (alpha.table, alpha.min, alpha.max, alpha.default) == ("electron_transfer", 0, 1, 0.5)
