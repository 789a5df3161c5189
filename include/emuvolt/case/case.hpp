#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "emuvolt/case/keys.hpp"
#include "emuvolt/case/simulator.hpp"
#include "emuvolt/detail/platform.hpp"
#include "emuvolt/impedance.hpp"
#include "emuvolt/io/named_files.hpp"
#include "emuvolt/options.hpp"

#ifdef EMUVOLT_COMPILED_WITHOUT_CASES
#error "emuvolt::compiled was built without toml++, so it has no case files: install toml++, and build it again"
#endif

namespace emuvolt {

/// A key with a value for it, as Case::set() takes one: a number or a list in SI, or a text.
struct KeySetting {
  std::string key{};                                               ///< A dotted path.
  std::variant<double, std::vector<double>, std::string> value{};  ///< An empty text removes the key.
};

/// The content of a case file, to change and to run. Copies are cheap and independent, and const members are safe from
/// many threads.
///
///     Case film = read_case("fig8-anisotropic.toml");
///     film.set("medium.midpoint", "5 um");
///     const Result result = film.run();
///
/// A key is a dotted path with arrays counted from 1, such as `electron_transfer.2.rate_constant.water`. Keys and units
/// are checked as they are read or set, and the rest when the case is used. A mistake that stands in the file is a
/// FileError with its line; one in a key or value given here is a ParameterError.
class Case {
 public:
  /// @cond
  EMUVOLT_API explicit Case(detail::CaseDocument document);
  EMUVOLT_API Case(const Case& other);
  EMUVOLT_API Case(Case&& other) noexcept;
  EMUVOLT_API Case& operator=(const Case& other);
  EMUVOLT_API Case& operator=(Case&& other) noexcept;
  EMUVOLT_API ~Case();

  friend detail::CaseDocument& document_of(Case& description) { return *description.document_; }
  friend const detail::CaseDocument& document_of(const Case& description) { return *description.document_; }
  /// @endcond

  /// A numeric key's value or default, in SI. If the phases differ, the key must name one. A potential given
  /// as "open-circuit", and the area of a disk or a sphere that has only its radius, are worked out.
  EMUVOLT_API double get(std::string_view key) const;

  /// Sets a numeric key, in SI. Naming one phase of a value that was given once changes that phase alone.
  EMUVOLT_API void set(std::string_view key, double value);

  /// Sets a list such as `program.vertices`, in SI.
  EMUVOLT_API void set(std::string_view key, const std::vector<double>& values);

  /// Sets any key from text: a quantity with its unit, a word, or a list or table in TOML. An empty text removes it.
  /// Changing the geometry, profile, technique or method drops the file's keys that no longer apply.
  EMUVOLT_API void set(std::string_view key, std::string_view text);

  /// Sets each key in turn.
  EMUVOLT_API void apply(const std::vector<KeySetting>& settings);

  /// Removes a key, a table, or the last entry of an array of tables.
  EMUVOLT_API void remove(std::string_view key);

  /// Whether a key or a table is given.
  EMUVOLT_API bool has(std::string_view key) const;

  /// How many entries an array of tables has, such as `reaction`.
  EMUVOLT_API std::size_t count(std::string_view array) const;

  /// The row of #key_rules that applies to a key in this case.
  EMUVOLT_API const KeyRule& rule(std::string_view key) const;

  /// Why a key has no effect in this case, or would have none if it were given. Empty if it matters.
  EMUVOLT_API std::string why_ignored(std::string_view key) const;

  /// What a numeric key measures.
  EMUVOLT_API Dimension dimension(std::string_view key) const;

  /// The cell, the species and the electron transfers, not yet validated.
  EMUVOLT_API Model model() const;

  /// Everything but the program, validated. It runs any program.
  CaseSimulator simulator() const { return CaseSimulator(*document_); }

  /// The same, with your own oil profile in place of the one in `[medium]`. An empty function changes nothing.
  CaseSimulator simulator_with(const ProfileFunction& profile) const { return CaseSimulator(*document_, profile); }

  /// The program, validated.
  EMUVOLT_API Waveform program() const;

  /// The same, but a potential given as "open-circuit" is that of this simulator.
  EMUVOLT_API Waveform program_for(const CaseSimulator& checked) const;

  /// Likewise, if the technique is `impedance`: the program for emuvolt::run_impedance().
  EMUVOLT_API Impedance impedance_for(const CaseSimulator& checked) const;

  /// The default Options with the case's tolerance.
  EMUVOLT_API Options options() const;

  /// The same as `simulator().run(program(), options())`.
  Result run() const { return run_with({}, {}); }

  /// The same with a profile as for simulator_with(), and with your own options. The tolerance stays the case's. It
  /// warns of profiles that were asked for and do not exist.
  EMUVOLT_API Result run_with(const ProfileFunction& profile, Options run_options) const;

  /// Whether the technique is `impedance`, which run_impedance() simulates in place of run().
  EMUVOLT_API bool is_impedance() const;

  /// The case's spectrum.
  ImpedanceResult run_impedance(const ProgressFunction& progress = {}) const {
    return run_impedance_with({}, progress);
  }

  /// The same with a profile as for simulator_with().
  EMUVOLT_API ImpedanceResult run_impedance_with(const ProfileFunction& profile,
                                                 const ProgressFunction& progress) const;

  /// A case file with exactly these values. It has no comments, and holds the numbers of any table file itself.
  EMUVOLT_API std::string toml() const;

  /// The case file's name, then those of the table files it read.
  EMUVOLT_API std::vector<std::string> files() const;

 private:
  std::unique_ptr<detail::CaseDocument> document_;
};

/// Reads a case file of up to 16 MB, in UTF-8, UTF-16 or Latin-1. Throws FileError.
EMUVOLT_API Case read_case(const std::filesystem::path& path);

/// As read_case(), from the file's content. `name` stands in messages, and table files are looked for beside it.
EMUVOLT_API Case parse_case(std::string_view text, std::string name = "case");

/// The same without the disk: table files are looked for among `files` alone.
EMUVOLT_API Case parse_case(std::string_view text, std::string name, NamedFiles files);

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/case/case.ipp"
#endif
