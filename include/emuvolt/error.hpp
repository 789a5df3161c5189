#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

#include "emuvolt/detail/platform.hpp"
#include "emuvolt/diagnostic.hpp"

namespace emuvolt {

/// The base of everything the library throws.
class Error : public std::runtime_error {
 public:
  /// With a message for the user.
  explicit Error(const std::string& message, DiagnosticCode code = DiagnosticCode::failed)
      : std::runtime_error(message), code_(code) {}

  /// What kind of error it is.
  DiagnosticCode code() const noexcept { return code_; }

  /// The code and the message, with the key, the file and the line where they are known.
  virtual Diagnostic diagnostic() const { return {code_, what()}; }

 private:
  DiagnosticCode code_;
};

/// What was given cannot be used. The command exits with status 2.
class InputError : public Error {
 public:
  /// With a message for the user.
  explicit InputError(const std::string& message, DiagnosticCode code = DiagnosticCode::bad_input)
      : Error(message, code) {}
};

/// One parameter breaks a rule. The message reads "NAME = VALUE: RULE".
class ParameterError : public InputError {
 public:
  /// For the library, and for a policy's own checks.
  EMUVOLT_API ParameterError(std::string name, std::string value, std::string rule,
                             DiagnosticCode code = DiagnosticCode::bad_value);

  /// The parameter's dotted path as a case file spells it, such as `species.A.diffusion.oil`.
  const std::string& name() const noexcept { return name_; }
  /// The value given; numbers are in SI.
  const std::string& value() const noexcept { return value_; }
  /// What the value must satisfy.
  const std::string& rule() const noexcept { return rule_; }

  /// Its key is name().
  Diagnostic diagnostic() const override { return {code(), what(), name_}; }

 private:
  std::string name_;
  std::string value_;
  std::string rule_;
};

/// A file cannot be read or holds a mistake. The message reads "FILE:LINE: PROBLEM".
class FileError : public InputError {
 public:
  /// `line` is 0 when the problem is not on one line, and `key` is empty when it concerns no key or option.
  EMUVOLT_API FileError(std::string file, std::size_t line, const std::string& problem,
                        DiagnosticCode code = DiagnosticCode::bad_file, std::string key = {});

  /// The file's name as it was given.
  const std::string& file() const noexcept { return file_; }
  /// Counted from 1; 0 when the problem is not on one line.
  std::size_t line() const noexcept { return line_; }

  /// With the file and the line.
  Diagnostic diagnostic() const override { return {code(), what(), key_, file_, line_}; }

 private:
  std::string file_;
  std::size_t line_;
  std::string key_;
};

/// The input is valid, but the computation failed. The command exits with status 1.
class SolverError : public Error {
 public:
  using Error::Error;
};

}  // namespace emuvolt

#ifndef EMUVOLT_COMPILED
#include "emuvolt/error.ipp"
#endif
