#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>
#include <type_traits>

namespace emuvolt {

/// An enumeration whose values have words, by which files, the command and Python name them. `choice_words(Phase{})`
/// lists them in the order of the values.
template <class T>
concept Choice = std::is_enum_v<T> && requires(T value) {
  choice_words(value);
};

/// The word for a value, such as `cathodic-positive`.
template <Choice T>
constexpr std::string_view word_of(T value) {
  return choice_words(value).at(static_cast<std::size_t>(value));
}

/// The value that has this word. Empty if there is none.
template <Choice T>
constexpr std::optional<T> choice_named(std::string_view word) {
  const auto words = choice_words(T{});
  for (std::size_t index = 0; index < words.size(); ++index) {
    if (words[index] == word) return static_cast<T>(index);
  }
  return std::nullopt;
}

namespace detail {

template <class... Word>
constexpr std::array<std::string_view, sizeof...(Word)> word_list(Word... words) {
  return {words...};
}

}  // namespace detail

}  // namespace emuvolt
