#pragma once

#include <string_view>

// What the library asks of a compiler's settings. Each of these would otherwise give wrong results or obscure errors.

// The checks on parameters and results rely on NaN and infinity, and sums of times on the order of additions.
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(_M_FP_FAST) || \
    (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error \
    "emuvolt needs exact floating-point rules: remove -ffast-math, -Ofast, -ffinite-math-only, -fassociative-math or /fp:fast, or add -fno-fast-math or /fp:precise for this file"
#endif

#if defined(min) || defined(max)
#error "emuvolt cannot be used with the macros min and max: define NOMINMAX before including <windows.h>"
#endif

static_assert(std::string_view("\u00B5") == "\xC2\xB5" && std::string_view("µ") == "\xC2\xB5",
              "emuvolt's sources and texts are UTF-8: compile with /utf-8");

/// Marks a function that a header declares and the `.ipp` file beside it defines. The header includes that file, unless
/// the program links emuvolt::compiled, which defines EMUVOLT_COMPILED and has the definitions built.
#ifdef EMUVOLT_COMPILED
#define EMUVOLT_API
#else
#define EMUVOLT_API inline
#endif

/// Asks for the loop that follows to be unrolled, where the compiler knows the request.
#if defined(__GNUC__)
#define EMUVOLT_PRAGMA(text) _Pragma(#text)
#define EMUVOLT_UNROLL(times) EMUVOLT_PRAGMA(GCC unroll times)
#else
#define EMUVOLT_UNROLL(times)
#endif
