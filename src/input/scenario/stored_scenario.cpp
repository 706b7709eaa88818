#include <filesystem>

#include "core/error.hpp"
#include "core/text.hpp"
#include "evsite/scenario.hpp"
#include "formats/run_table.hpp"
#include "input/scenario/scenario_file.hpp"
#include "options/options.hpp"

namespace evsite {
namespace {

/// The options in a result's run table, under "option.NAME" or, for repeats, "option.NAME.2".
OptionValues options_of_run(const std::string& path, const ReadContext& context) {
  std::map<std::pair<std::string, std::int64_t>, std::string> ordered;
  const auto run = read_run_table(path, context);
  for (const auto& [key, value] : run) {
    const auto parts = split(key, ".");
    if (parts.size() > 1 && parts[0] == "option")
      ordered[{std::string(parts[1]), to_integer(parts.back()).value_or(0)}] = value;
  }
  if (ordered.empty())
    fail("{} has no run table. Give --config a scenario file, or a GeoPackage that evsite wrote.", path);
  // Release 1.1 had these rules, and no options for them.
  const auto model = ordered.find({"model", 0});
  if (model != ordered.end() && fold(model->second) == "everyday" && !run.contains("option.size-pull")) {
    for (const auto& [name, value] : {std::pair("size-pull", "1"),
                                      {"max-fill", "60%"},
                                      {"max-ports", "none"},
                                      {"candidates", "junctions"}})
      ordered.try_emplace({name, 0}, value);
  }
  OptionValues options;
  for (const auto& [key, value] : ordered) options.emplace_back(key.first, value);
  return options;
}

}  // namespace

Scenario Scenario::from_file(const std::string& path) {
  const Source source(path);
  require_readable(source);
  Journal unheard;
  const ReadContext context{unheard, {}, {}};
  const OptionValues options = source.ending() == ".gpkg" ? options_of_run(path, context)
                                                          : parse_scenario(read_text(path, context), path);
  Scenario scenario;
  for (const auto& [name, value] : options) {
    const bool is_relative = is_path(option_named(name), value) && !contains(value, "://");
    scenario.add(name, is_relative ? (std::filesystem::path(path).parent_path() / value).string() : value);
  }
  return scenario;
}

}  // namespace evsite
