#include "formats/run_table.hpp"

#include "core/error.hpp"
#include "core/format_version.hpp"
#include "core/text.hpp"
#include "formats/read_table.hpp"

namespace evsite {

std::multimap<std::string, std::string> read_run_table(const std::string& path, const ReadContext& context) {
  std::multimap<std::string, std::string> run;
  const auto table = is_any_of(Source(path).ending(), {".csv", ".txt"})
                         ? std::nullopt
                         : read_layer_if_present(path, "run", context);
  if (!table || !table->find({"key"}) || !table->find({"value"})) return run;
  for (std::size_t row = 0; row < table->size(); ++row)
    run.emplace(table->cell(row, table->find({"key"})), table->cell(row, table->find({"value"})));
  const auto version = run.find("format_version");
  if (version != run.end() && to_integer(version->second) > format_version) {
    fail("{} has format version {}, and this evsite reads up to {}. Update evsite.", Source(path).label(),
         version->second, format_version);
  }
  return run;
}

}  // namespace evsite
