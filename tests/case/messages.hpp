#pragma once

#include <doctest/doctest.h>

#include <string>
#include <string_view>

/// The message of the `Expected` that `action` throws; empty if it throws nothing.
template <class Expected, class Action>
std::string message_of(const Action& action) {
  try {
    action();
  } catch (const Expected& error) {
    return error.what();
  }
  return "";
}

/// Shows the whole text when the part is not in it.
inline bool mentions(const std::string& text, std::string_view part) {
  const bool found = text.find(part) != std::string::npos;
  if (!found) MESSAGE("got: ", text);
  return found;
}
