#pragma once

// Counts heap bytes by standing in for glibc's allocator, since Eigen and SUNDIALS do not allocate through operator
// new. Include it in one unit of a program only.

#include <malloc.h>

#include <algorithm>
#include <cerrno>
#include <cstddef>

namespace heap {

inline bool counting = false;
inline std::ptrdiff_t in_use = 0;
inline std::ptrdiff_t most_in_use = 0;

inline void* taken(void* block) {
  if (counting) {
    in_use += static_cast<std::ptrdiff_t>(malloc_usable_size(block));
    most_in_use = std::max(most_in_use, in_use);
  }
  return block;
}

inline void* given_back(void* block) {
  if (counting) in_use -= static_cast<std::ptrdiff_t>(malloc_usable_size(block));
  return block;
}

/// In bytes.
struct Use {
  double peak = 0;
  double result = 0;  ///< What the returned value holds.
};

/// The heap that `run()` takes. No other thread may allocate meanwhile.
Use measure(const auto& run) {
  in_use = most_in_use = 0;
  counting = true;
  const auto result = run();
  counting = false;
  return {static_cast<double>(most_in_use), static_cast<double>(in_use)};
}

}  // namespace heap

// NOLINTBEGIN(bugprone-reserved-identifier, misc-definitions-in-headers): these are the C library's own names
extern "C" {
void* __libc_malloc(std::size_t);
void* __libc_calloc(std::size_t, std::size_t);
void* __libc_realloc(void*, std::size_t);
void* __libc_memalign(std::size_t, std::size_t);
void __libc_free(void*);

void* malloc(std::size_t size) noexcept { return heap::taken(__libc_malloc(size)); }
void* calloc(std::size_t count, std::size_t size) noexcept { return heap::taken(__libc_calloc(count, size)); }
void* realloc(void* block, std::size_t size) noexcept {
  return heap::taken(__libc_realloc(heap::given_back(block), size));
}
void* aligned_alloc(std::size_t alignment, std::size_t size) noexcept {
  return heap::taken(__libc_memalign(alignment, size));
}
int posix_memalign(void** block, std::size_t alignment, std::size_t size) noexcept {
  *block = aligned_alloc(alignment, size);
  return *block != nullptr ? 0 : ENOMEM;
}
void free(void* block) noexcept { __libc_free(heap::given_back(block)); }
}
// NOLINTEND(bugprone-reserved-identifier, misc-definitions-in-headers)
