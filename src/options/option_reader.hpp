#pragma once

#include <optional>
#include <string>
#include <vector>

#include "evsite/scenario.hpp"
#include "options/options.hpp"

namespace evsite {

/// One value of one option. Its readers throw UsageError, naming the option and what it takes.
struct OptionValue {
  std::string option;
  std::string text;

  [[noreturn]] void refuse(std::string_view wanted) const;
  double number(double least, double most = 1e15) const;
  double positive() const;
  std::size_t whole(std::size_t least, std::size_t most = 1'000'000'000) const;
  /// "0.05" or "5%".
  double share() const;
  double quantity(Dimension dimension, bool may_be_zero = true) const;
  /// The position of the text among the choices.
  std::size_t choice(const std::vector<std::string>& choices) const;
};

/// A scenario's options as one command sees them: with defaults, and without those that do not apply.
class OptionReader {
 public:
  OptionReader(const Scenario& scenario, Command command) : scenario_(scenario), command_(command) {}

  std::vector<OptionValue> all(const std::string& name) const;
  std::optional<OptionValue> one(const std::string& name) const;
  /// For an option that has a default.
  OptionValue operator[](const std::string& name) const;
  std::string text(const std::string& name) const { return one(name).value_or(OptionValue()).text; }
  bool flag(const std::string& name) const;
  FieldRoles roles(const std::string& name, const std::vector<std::string>& known_roles) const;

 private:
  const Scenario& scenario_;
  Command command_;
};

}  // namespace evsite
