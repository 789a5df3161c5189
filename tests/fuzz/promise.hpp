#pragma once

#include <cstdio>
#include <cstdlib>

/// Stops the fuzzer, which then saves the input, if the library broke a promise. Unlike assert, it works in Release.
inline void promise(bool kept, const char* what) {
  if (kept) return;
  std::fprintf(stderr, "broken promise: %s\n", what);
  std::abort();
}
