#include "core/limits.hpp"

#include <string>

#include "core/error.hpp"
#include "core/text.hpp"

namespace evsite::limits {

void require_at_most(std::size_t count, std::size_t limit, std::string_view what, std::string_view remedy) {
  if (count <= limit) return;
  fail("{} {} are more than the limit of {}. {}", grouped(static_cast<double>(count)), what,
       grouped(static_cast<double>(limit)), remedy);
}

void require_few_scenarios(std::size_t count) {
  require_at_most(count, sweep_scenarios, "scenarios", "Give sweep fewer values.");
}

}  // namespace evsite::limits
