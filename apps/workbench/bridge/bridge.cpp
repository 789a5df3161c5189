// The library behind a plain C interface: one request in JSON, and one reply with its columns of numbers.

#include <array>
#include <cstddef>
#include <exception>
#include <new>
#include <string>
#include <string_view>

#include "describe.hpp"
#include "exchange.hpp"
#include "figure.hpp"
#include "fit.hpp"
#include "simulate.hpp"

namespace emuvolt::workbench {
namespace {

struct Operation {
  std::string_view name;
  Json (*perform)(const Request& request, Columns& columns);
};

constexpr std::array<Operation, 12> operations{{
    {"format", describe_format},
    {"lacksProgram", lacks_program},
    {"describe", describe},
    {"wholeCase", whole_case},
    {"simulate", simulate},
    {"profiles", animate_profiles},
    {"csv", write_curve},
    {"report", write_report},
    {"svg", draw_svg},
    {"read", read_data},
    {"measuredProgram", measured_program},
    {"fit", fit_case},
}};

Json failure(const Diagnostic& error) {
  return Json::object({{"error", error.text}, {"line", error.line}, {"key", error.key}});
}

Json perform(const Request& request, Columns& columns) {
  try {
    for (const Operation& operation : operations) {
      if (operation.name == text_at(request.json, "operation"))
        return Json::object({{"value", operation.perform(request, columns)}});
    }
    return failure({.text = "unknown operation"});
  } catch (const Error& error) {
    return failure(
        {.text = request.with_labels(error.what()), .key = error.diagnostic().key, .line = error.diagnostic().line});
  }
}

Json reply_to(const char* bytes, Columns& columns) {
  try {
    return perform(Request(bytes), columns);
  } catch (const std::bad_alloc&) {
    return failure({.text = "this needs more memory than the browser allows; the emuvolt command has no such limit"});
  } catch (const std::exception& error) {
    return failure({.text = error.what()});
  }
}

// The page reads these after the call has returned.
std::string last_reply;
Columns last_columns;

}  // namespace

/// The reply and its numbers last until the next call.
extern "C" const char* workbench_call(const char* request) {
  last_columns = {};
  last_reply = json_text(reply_to(request, last_columns));
  return last_reply.c_str();
}

extern "C" const double* workbench_numbers() { return last_columns.numbers().data(); }

extern "C" std::size_t workbench_number_count() { return last_columns.numbers().size(); }

}  // namespace emuvolt::workbench
