#pragma once

// Compiles a hot loop once for each x86 vector width; the loader picks the widest that the processor has.
// ARM's NEON is always there, so the plain build serves. Results are the same at every width.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(__clang__)
#define EVSITE_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define EVSITE_VECTORISED
#endif
