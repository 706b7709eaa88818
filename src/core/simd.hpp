#pragma once

#include <cstddef>
#include <span>

// Compiles a hot loop once for each x86 vector width; the loader picks the widest that the processor has.
// ARM's NEON is always there, so the plain build serves. Results are the same at every width.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(__clang__)
#define EVSITE_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define EVSITE_VECTORISED
#endif

namespace evsite {

/// Calls the items into the cache, ahead of reading them in an order that the processor cannot foresee.
template <class T>
void prefetch(std::span<T> items) {
  constexpr std::size_t cache_line = 64;
  const auto bytes = std::as_bytes(items);
  for (std::size_t offset = 0; offset < bytes.size(); offset += cache_line)
    __builtin_prefetch(&bytes[offset]);
}

}  // namespace evsite
