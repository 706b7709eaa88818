#pragma once

#include <span>
#include <string>
#include <string_view>

#include "core/command.hpp"

namespace evsite {

/// A rollout is the everyday model over years, with money.
enum class ModelKind { range, everyday, rollout };

/// One option, as the command line, scenario files, the library, the manual page and the run table all know
/// it.
struct Option {
  enum Trait : unsigned {
    plain = 0,
    flag = 1U,
    /// May name a file that is read.
    input = 2U,
    output = 4U,
    /// May be given several times.
    list = 8U,
    /// The same, but only to `sweep`.
    swept = 16U,
    /// It has a part in one model alone.
    range_only = 32U,
    everyday_only = 64U,
    swept_in_everyday = 128U,
    rollout_only = 256U,
    not_in_rollout = 512U,
    /// In a rollout, it may be given for each of several years.
    yearly = 1024U,
  };

  std::string_view name;
  std::string_view group;
  std::string_view value_name;
  /// Empty for none.
  std::string_view default_value;
  unsigned traits;
  std::string_view help;
  /// Where the everyday model has another.
  std::string_view everyday_default = {};
  std::string_view rollout_default = {};

  bool is(Trait trait) const { return (traits & trait) != 0; }
  bool applies_to(Command command) const;
  bool has_part_in(ModelKind model) const;
  std::string_view default_in(ModelKind model) const;
  /// One set of options may serve several commands, so one that merely has no effect is let through with a
  /// warning. One that asks for something the command cannot give is not.
  bool is_accepted_by(Command command) const;
};

std::span<const Option> all_options();
/// Takes underscores for dashes and "p" for "stations". Throws UsageError for an unknown name.
const Option& option_named(std::string_view name);

/// Whether an option's value is node ids or a word such as "parking", and so no file.
bool is_site_keyword(const std::string& value);

/// Whether a value of this option is a path, rather than a word, node ids or a database.
bool is_path(const Option& option, const std::string& value);

}  // namespace evsite
