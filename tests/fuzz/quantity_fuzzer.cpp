#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "emuvolt/io/quantity.hpp"
#include "promise.hpp"

namespace {

std::optional<double> value_or_refusal(std::string_view text, emuvolt::Dimension dimension) {
  try {
    return emuvolt::parse_quantity(text, dimension);
  } catch (const emuvolt::ParameterError&) {
    return std::nullopt;
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  if (size == 0) return 0;
  // The first byte picks the dimension: 'a' is the first.
  const auto dimension = static_cast<emuvolt::Dimension>(static_cast<std::uint8_t>(bytes[0] - 'a') %
                                                         emuvolt::detail::dimension_words.size());
  const auto value = value_or_refusal({reinterpret_cast<const char*>(bytes) + 1, size - 1}, dimension);
  if (!value) return 0;
  promise(std::isfinite(*value), "a quantity is finite");
  promise(value_or_refusal(emuvolt::quantity_text(*value, dimension), dimension) == value,
          "its text reads back exactly");
  return 0;
}
