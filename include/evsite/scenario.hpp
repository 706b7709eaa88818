#pragma once

#include <map>
#include <string>
#include <vector>

#include "evsite/error.hpp"

namespace evsite {

/// What to study: the command line's options, by their long names without the dashes, and "roads".
/// Values are written as on the command line ("300km", "true"). Unknown names throw UsageError; values are
/// checked when the scenario is run.
class EVSITE_API Scenario {
 public:
  /// From a TOML scenario file, whose paths are relative to itself, or from the run table of a result.
  static Scenario from_file(const std::string& path);

  /// Replaces any earlier values. Setting "omega" clears "gamma", and the other way round.
  Scenario& set(const std::string& name, const std::string& value);
  /// One more value, for an option that takes several.
  Scenario& add(const std::string& name, const std::string& value);
  Scenario& clear(const std::string& name);
  /// Empty if the option was not given.
  std::vector<std::string> values(const std::string& name) const;

 private:
  std::map<std::string, std::vector<std::string>> values_;
};

}  // namespace evsite
