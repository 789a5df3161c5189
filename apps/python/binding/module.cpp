// The extension emuvolt._core. It is private: _core.pyi describes it, and the package around it is the interface.
#include <nanobind/nanobind.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <cstddef>
#include <exception>
#include <filesystem>
#include <optional>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "emuvolt/case_report.hpp"
#include "emuvolt/fit_file.hpp"
#include "emuvolt/measured/native.hpp"
#include "emuvolt/plot.hpp"
#include "emuvolt/potentiostat.hpp"
#include "emuvolt/summary_json.hpp"
#include "emuvolt/sweep.hpp"
#include "errors.hpp"
#include "gil.hpp"

namespace emuvolt::python {
namespace {

using OptionalProfile = std::optional<ProfileFunction>;

const auto given = nb::arg();
const auto or_none = nb::arg().none();

std::filesystem::path path_in(nb::handle path) { return path_from_utf8(bytes_in(path)); }

/// Python never changes a Case, so that one thread may solve it while another derives the next.
void bind_case(nb::module_& core) {
  nb::class_<Case>(core, "CaseHandle")
      .def_static("read", [](nb::handle path) { return read_case(path_in(path)); })
      .def_static("parse", [](const std::string& text, const std::string& name) { return parse_case(text, name); })
      .def("with_settings",
           [](const Case& self, nb::handle settings) {
             Case changed = self;
             changed.apply(from_python<std::vector<KeySetting>>(settings, "settings"));
             return changed;
           })
      .def("has", [](const Case& self, const std::string& key) { return self.has(key); })
      .def("number", [](const Case& self, const std::string& key) { return self.get(key); })
      .def("rule", [](const Case& self, const std::string& key) { return to_python(self.rule(key)); })
      .def("unit", [](const Case& self, const std::string& key) { return to_python(si_unit(self.dimension(key))); })
      .def("in_si",
           [](const Case& self, const std::string& key, nb::handle value, const std::string& name) {
             return quantity_from_python(value, self.dimension(key), name.c_str());
           })
      .def("toml", &Case::toml)
      .def("name", [](const Case& self) { return to_python(self.files().front()); });
  core.def("key_rules", [] { return to_python(std::vector(key_rules.begin(), key_rules.end())); });
}

nb::object run_case(const Case& description, const OptionalProfile& profile, nb::handle profile_times,
                    std::size_t max_steps, nb::handle progress) {
  const Options options{.profile_times = from_python<std::vector<double>>(profile_times, "profile_times"),
                        .progress = checking_in(progress),
                        .max_steps = max_steps};
  return to_python(without_gil([&] { return description.run_with(profile.value_or(nullptr), options); }));
}

nb::object run_spectrum(const Case& description, const OptionalProfile& profile, nb::handle progress) {
  return to_python(
      without_gil([&] { return description.run_impedance_with(profile.value_or(nullptr), checking_in(progress)); }));
}

nb::object report_case(const Case& description, const OptionalProfile& profile, const std::string& title,
                       const std::string& inputs, nb::handle progress) {
  return to_python(without_gil([&] {
    return case_report(description, {title, inputs}, profile.value_or(nullptr), checking_in(progress));
  }));
}

double rest_potential(const Case& description, const OptionalProfile& profile) {
  return without_gil([&] { return description.simulator_with(profile.value_or(nullptr)).open_circuit_potential(); });
}

void bind_simulation(nb::module_& core) {
  core.def("run", &run_case, given, or_none, given, given, or_none);
  core.def("run_impedance", &run_spectrum, given, or_none, or_none);
  core.def("case_report", &report_case, given, or_none, given, given, or_none);
  core.def("open_circuit_potential", &rest_potential, given, or_none);
}

/// Each value is its settings, its label, and a profile function or None.
void vary(ParameterSweep& sweep, const std::string& key, nb::handle listed) {
  std::vector<SweepValue> values;
  for (const nb::handle one : listed) {
    values.push_back({from_python<std::vector<KeySetting>>(one[0], "settings"), nb::cast<std::string>(one[1]),
                      nb::cast<OptionalProfile>(one[2]).value_or(nullptr)});
  }
  sweep.vary(key, std::move(values));
}

/// Empty for a run of another kind than the case that the sweep began with.
nb::object findings_of(const SweepTable& table, const Simulation& run) {
  try {
    return to_python(table.findings(run));
  } catch (const InputError&) {
    return nb::list();
  }
}

/// Gives each run with its findings. `blame` is told which run failed, if one does.
nb::list run_sweep(const ParameterSweep& sweep, std::size_t jobs, nb::handle blame) {
  try {
    const auto runs =
        without_gil([&] { return sweep.run(jobs, [none = nb::handle(Py_None)] { check_in(none, RunProgress{}); }); });
    const SweepTable table(sweep);
    nb::list all;
    for (const Simulation& run : runs) all.append(nb::make_tuple(to_python(run), findings_of(table, run)));
    return all;
  } catch (const SweepError& error) {
    blame(error.run());
    std::rethrow_exception(error.cause());
  }
}

void bind_sweeps(nb::module_& core) {
  const auto start = [](const Case& base, const OptionalProfile& profile) {
    return ParameterSweep(base, profile.value_or(nullptr));
  };
  nb::class_<ParameterSweep>(core, "SweepHandle")
      .def_static("start", start, given, or_none)
      .def("vary", &vary)
      .def("places", &ParameterSweep::places)
      .def("values", &ParameterSweep::values)
      .def("label", [](const ParameterSweep& self, std::size_t run) { return to_python(self.label(run)); })
      .def("columns", [](const ParameterSweep& self) { return SweepTable(self).columns(); })
      .def("run", &run_sweep);
}

template <class... Arguments>
auto step_without_gil(Sample (Potentiostat::*step)(Arguments...)) {
  return [step](Potentiostat& self, Arguments... arguments) {
    return to_python(without_gil([&] { return (self.*step)(arguments...); }));
  };
}

void bind_potentiostat(nb::module_& core) {
  const auto connect = [](const Case& description, const OptionalProfile& profile, double start, double duration) {
    const PotentiostatOptions options{start, description.options().tolerance, duration};
    return Potentiostat(description.simulator_with(profile.value_or(nullptr)), options);
  };
  nb::class_<Potentiostat>(core, "PotentiostatHandle")
      .def_static("connect", connect, given, or_none, given, given)
      .def("hold", step_without_gil(&Potentiostat::hold))
      .def("ramp", step_without_gil(&Potentiostat::ramp))
      .def("pass_current", step_without_gil(&Potentiostat::pass), given, given, or_none)
      .def("time", &Potentiostat::time)
      .def("potential", &Potentiostat::potential)
      .def("diagnostics", [](const Potentiostat& self) { return to_python(self.diagnostics()); });
}

nb::object draft(nb::handle files, nb::handle cell, nb::handle reading) {
  const auto quantity = [&](const char* name, Dimension dimension) {
    return cell.attr(name).is_none() ? std::nullopt
                                     : std::optional(quantity_from_python(cell.attr(name), dimension, name));
  };
  DraftOptions options{.concentration = quantity("concentration", Dimension::concentration).value_or(required),
                       .area = quantity("area", Dimension::area),
                       .radius = quantity("radius", Dimension::length),
                       .shape = from_python<ElectrodeShape>(cell.attr("geometry"), "geometry"),
                       .temperature = quantity("temperature", Dimension::temperature).value_or(required),
                       .reading = from_python<ReadOptions>(reading, "options"),
                       .folder = path_in(cell.attr("folder"))};
  if (const auto diameter = quantity("diameter", Dimension::length)) options.radius = *diameter / 2;
  for (const nb::handle rate : cell.attr("scan_rates"))
    options.scan_rates.push_back(quantity_from_python(rate, Dimension::scan_rate, "scan_rate"));
  std::vector<std::filesystem::path> paths;
  for (const nb::handle file : files) paths.push_back(path_in(file));
  return to_python(without_gil([&] { return draft_fit_file(paths, options, read_native); }));
}

void bind_measurements(nb::module_& core) {
  core.def("read_measurement", [](nb::handle file, nb::handle reading) {
    const std::filesystem::path path = path_in(file);
    const auto options = from_python<ReadOptions>(reading, "options");
    return to_python(without_gil([&] { return read_native(path, options); }));
  });
  core.def("measurement_csv", [](nb::handle data) {
    std::ostringstream csv;
    write_csv(csv, from_python<Measurement>(data, "measurement"));
    return csv.str();
  });
  core.def("measurement_line",
           [](nb::handle data) { return to_python(summary_line(from_python<Measurement>(data, "measurement"))); });
  core.def("draft", &draft);
}

/// Its `source` and its `blank` are each a Measurement, or else a file's name and contents.
FitCurve curve_from_python(nb::handle given_curve) {
  const nb::object source = given_curve.attr("source");
  const nb::object blank = given_curve.attr("blank");
  FitCurve curve;
  if (nb::isinstance<nb::tuple>(source)) {
    const auto file = [](nb::handle pair) { return MeasuredFile{bytes_in(pair[0]), bytes_in(pair[1])}; };
    curve =
        parse_fit_curve(file(source), blank.is_none() ? std::nullopt : std::optional(file(blank)), {}, parse_native);
  } else {
    const auto rows = [](nb::handle one) {
      auto data = from_python<Measurement>(one, "measurement");
      data.notes.clear();  // They were issued when it was read.
      return completed(std::move(data));
    };
    curve.data.measurement = rows(source);
    if (!blank.is_none()) curve.data.blank = rows(blank);
  }
  FromPython::read(given_curve, "curve", curve.data);
  curve.settings = from_python<std::vector<KeySetting>>(given_curve.attr("settings"), "values");
  return curve;
}

FitProblem make_problem(const Case& guess, nb::handle given_curves, nb::handle keys) {
  std::vector<FitCurve> curves;
  for (const nb::handle curve : given_curves) curves.push_back(curve_from_python(curve));
  return {guess, std::move(curves), from_python<std::vector<FreeKey>>(keys, "parameters")};
}

template <class Outcome>
auto search_without_gil(Outcome (FitProblem::*search)(const FitOptions&) const) {
  return [search](const FitProblem& self, nb::handle given_options) {
    auto options = from_python<FitOptions>(given_options, "options");
    options.tolerance = self.options().tolerance;
    const nb::object callback = nb::getattr(given_options, "progress");
    options.observer = [&](const FitProgress& progress) {
      check_in(callback, progress);
      return true;
    };
    return to_python(without_gil([&] { return (self.*search)(options); }));
  };
}

void bind_fitting(nb::module_& core) {
  nb::class_<FitProblem>(core, "FitHandle")
      .def_static("read", [](nb::handle path) -> FitProblem { return read_fit_file(path_in(path), read_native); })
      .def_static("make", &make_problem)
      .def("guess", [](const FitProblem& self) { return Case(self.guess()); })
      .def("with_guess",
           [](const FitProblem& self, const Case& guess) {
             FitProblem changed = self;
             changed.guess() = guess;
             return changed;
           })
      .def("diagnostics", [](const FitProblem& self) { return to_python(self.diagnostics()); })
      .def("residuals",
           [](const FitProblem& self, const std::vector<double>& values) {
             return to_python(without_gil([&] { return self.residuals(values, self.options()); }));
           })
      .def("fit", search_without_gil(&FitProblem::fit))
      .def("compare_film", search_without_gil(&FitProblem::compare_film))
      .def("compare_models", search_without_gil(&FitProblem::compare_models))
      .def("measured_case", &FitProblem::measured_case)
      .def("fitted_case", [](const FitProblem& self, nb::handle result, std::size_t curve) {
        return self.fitted_case(from_python<FitResult>(result, "result"), curve);
      });
  core.def("untried_warnings",
           [](nb::handle ranking) { return to_python(untried_warnings(from_python<Ranking>(ranking, "ranking"))); });
}

/// Its arrays can have been replaced.
const Result& checked(const Result& result) {
  for (const ResultColumn& column : result_columns(result)) {
    if (column.values->size() != result.time.size())
      throw InputError("a result needs as many values of " + column.name + " as times");
  }
  return result;
}

const auto& checked(const auto& other) { return other; }

void bind_summaries(nb::module_& core) {
  const auto with_result = [](nb::handle source, const auto& use) {
    return with_record<Result, ImpedanceResult, FitResult, FilmComparison, ModelComparison>(
        source, [&](const auto& result) { return to_python(use(checked(result))); });
  };
  const auto summary_of = [](nb::handle source) {
    return with_record<Ranking, FitResult, FilmComparison, ModelComparison>(
        source, [](const auto& result) { return summarize(result); });
  };
  core.def("find_peaks",
           [](nb::handle result) { return to_python(find_peaks(checked(from_python<Result>(result, "result")))); });
  core.def("summary_text", [=](nb::handle source) { return to_python(to_text(summary_of(source))); });
  core.def("summary_html", [=](nb::handle source) { return to_python(to_html(summary_of(source))); });
  core.def("summary_json", [=](nb::handle source) {
    return with_result(source, [](const auto& result) { return summary_json(result); });
  });
  core.def("report", [=](nb::handle source, const std::string& title, const std::string& inputs) {
    return with_result(source, [&](const auto& result) { return html_report(result, {title, inputs}); });
  });
}

template <class>
using Handle = nb::handle;

template <class... Arguments>
void bind_figure(nb::module_& core, const char* name, Figure (*draw)(const Arguments&...)) {
  core.def(name, [draw](Handle<Arguments>... arguments) {
    return draw(from_python<Arguments>(arguments, "an argument of plot")...);
  });
}

Figure family_figure(const std::vector<Result>& results, const std::vector<std::string>& names,
                     const Against& against) {
  std::vector<NamedResult> family;
  family.reserve(results.size());
  for (const Result& result : results) family.push_back({names.at(family.size()), result});
  return plot(family, against);
}

void bind_drawing(nb::module_& core) {
  nb::class_<Figure>(core, "Figure")
      .def_ro("columns", &Figure::columns)
      .def("panels", [](const Figure& self) { return to_python(self.panels); })
      .def("svg", [](const Figure& self) { return to_python(to_svg(self)); });
  bind_figure(
      core, "result_figure", +[](const Result& result, const Against& against) { return plot(result, against); });
  bind_figure(
      core, "profiles_figure",
      +[](const Profiles& profiles, const std::size_t& moment) { return plot(profiles, moment); });
  bind_figure(
      core, "measurement_figure", +[](const Measurement& data, const Against& against) { return plot(data, against); });
  bind_figure(
      core, "spectra_figure", +[](const std::vector<Spectrum>& spectra, const std::vector<std::string>& names) {
        return plot_spectra(spectra, names);
      });
  bind_figure(
      core, "fit_figure", +[](const FitResult& fit) { return plot(fit); });
  bind_figure(
      core, "comparison_figure", +[](const FilmComparison& comparison) { return plot(comparison); });
  bind_figure(core, "family_figure", &family_figure);
}

}  // namespace
}  // namespace emuvolt::python

NB_MODULE(_core, core) {
  using namespace emuvolt::python;
  nb::set_leak_warnings(false);  // A notebook keeps its objects to the end.
  nb::register_exception_translator(translate_error);
  core.attr("version") = to_python(emuvolt::version);
  bind_case(core);
  bind_simulation(core);
  bind_sweeps(core);
  bind_potentiostat(core);
  bind_measurements(core);
  bind_fitting(core);
  bind_summaries(core);
  bind_drawing(core);
}
