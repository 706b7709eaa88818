#include "core/limits.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <fstream>
#include <string>

#include "core/error.hpp"
#include "core/ids.hpp"
#include "core/text.hpp"

namespace evsite::limits {
namespace {

double available_bytes() {
  double bytes = infinity;
  std::ifstream meminfo("/proc/meminfo");
  for (std::string word; meminfo >> word;) {
    if (word == "MemAvailable:" && meminfo >> word) bytes = to_number(word).value_or(infinity) * 1024;
  }
  for (const char* path : {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
    std::string word;
    if (std::ifstream(path) >> word) bytes = std::min(bytes, to_number(word).value_or(infinity));
  }
  rlimit address_space{};
  if (getrlimit(RLIMIT_AS, &address_space) == 0 && address_space.rlim_cur != RLIM_INFINITY) {
    bytes = std::min(bytes, static_cast<double>(address_space.rlim_cur));
  }
  return bytes;
}

}  // namespace

void require_at_most(std::size_t count, std::size_t limit, std::string_view what, std::string_view remedy) {
  if (count <= limit) return;
  fail("{} {} are more than the limit of {}. {}", grouped(static_cast<double>(count)), what,
       grouped(static_cast<double>(limit)), remedy);
}

void require_memory(double bytes, std::string_view what, std::string_view remedy) {
  const double available = available_bytes();
  if (bytes <= available) return;
  fail("{} would need about {} GB of memory, and {} GB is at hand. {}", what, rounded(bytes / 1e9),
       rounded(available / 1e9), remedy);
}

}  // namespace evsite::limits
