#include "platform/memory_guard.hpp"

#include "core/error.hpp"
#include "core/text.hpp"
#include "platform/system.hpp"

namespace evsite {

void require_memory(double bytes, std::string_view what, std::string_view remedy) {
  const double available = available_memory_bytes();
  if (bytes <= available) return;
  fail("{} would need about {} GB of memory, and {} GB is at hand. {}", what, rounded(bytes / 1e9),
       rounded(available / 1e9), remedy);
}

}  // namespace evsite
