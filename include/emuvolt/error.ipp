#pragma once

#include <cstddef>
#include <string>
#include <utility>

#include "emuvolt/error.hpp"

namespace emuvolt {

EMUVOLT_API ParameterError::ParameterError(std::string name, std::string value, std::string rule, DiagnosticCode code)
    : InputError(name + " = " + value + ": " + rule, code),
      name_(std::move(name)),
      value_(std::move(value)),
      rule_(std::move(rule)) {}

EMUVOLT_API FileError::FileError(std::string file, std::size_t line, const std::string& problem, DiagnosticCode code,
                                 std::string key)
    : InputError(file + (line > 0 ? ":" + std::to_string(line) : "") + ": " + problem, code),
      file_(std::move(file)),
      line_(line),
      key_(std::move(key)) {}

}  // namespace emuvolt
