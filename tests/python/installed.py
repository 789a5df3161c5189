"""What any installation must do. It runs without pytest, in an environment that may have nothing else."""

import importlib.metadata
import importlib.util
import io
import sys
from pathlib import Path

import numpy as np

import emuvolt
from support import TOP, assert_close, assert_meets_reference, command, example, reference

# The values that the example's curves were made with.
TRUTH = [0.7, 6e-6, 2e-6, 5.5e-10, 0.012, 1e-4]


def check_files() -> None:
    package = Path(emuvolt.__file__).parent
    assert package.is_relative_to(sys.prefix)
    assert not package.is_relative_to(TOP)
    for name in "py.typed", "_core.pyi":
        assert (package / name).is_file(), name
    for name in "Eigen3", "MPL-2.0", "tomlplusplus", "CLI11", "nlohmann_json", "fmt", "Boost", "nanobind", "robin-map":
        assert "copyright" in (package / f"licences/{name}.txt").read_text().lower(), name
    assert emuvolt.__version__ == importlib.metadata.version("emuvolt")
    assert f'"{emuvolt.__version__}"' in (TOP / "include/emuvolt/version.hpp").read_text()
    for header in TOP.glob("include/**/*.[chi]pp"):
        assert Path(emuvolt.get_include(), header.relative_to(TOP / "include")).read_bytes() == header.read_bytes()


def check_figure_8() -> None:
    assert_meets_reference(example("fig8-anisotropic").run(), "fig8-anisotropic")
    printed = command("simulate", emuvolt.example("fig8-anisotropic.toml")).stdout
    rows, expected = np.genfromtxt(io.StringIO(printed), delimiter=",", names=True), reference("fig8-anisotropic")
    assert_close(rows["current_A"][expected["row"].astype(int)], expected["current_A"])
    assert command("simulate", "absent.toml").returncode == 2


def check_fit() -> None:
    fit = emuvolt.read_fit_file(emuvolt.example("fit/emulsion.toml")).fit()
    assert fit.converged
    for found, truth in zip(fit.parameters.values(), TRUTH, strict=True):
        assert abs(found.value - truth) < 4 * found.widened_error < 0.5 * truth, found


def check_optional_libraries() -> None:
    result = example("reversible").run()
    assert "<svg" in result._repr_svg_()
    assert not {"pandas", "matplotlib"} & sys.modules.keys()
    for library, use in ("pandas", result.to_pandas), ("matplotlib", result.plot):
        if importlib.util.find_spec(library) is None:
            message = ""
            try:
                use()
            except ImportError as error:
                message = str(error)
            assert f"pip install {library}" in message


if __name__ == "__main__":
    check_files()
    check_figure_8()
    check_fit()
    check_optional_libraries()
    print(f"emuvolt {emuvolt.__version__} in {sys.prefix} simulates figure 8 and fits the example")
