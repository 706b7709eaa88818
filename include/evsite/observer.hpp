#pragma once

#include <functional>
#include <string>

namespace evsite {

/// Follows a run. Any member may be left empty. Calls come from any thread, but one at a time.
struct Observer {
  /// Something that was read, chosen or assumed.
  std::function<void(const std::string& text)> note;
  /// Something that may make the result wrong.
  std::function<void(const std::string& text)> warning;
  /// What is being done now, and a rough share of the whole run, from 0 to 1.
  std::function<void(const std::string& text, double done)> progress;
  /// Return true to end the work. The best plan so far is returned; on a large network its traffic may be
  /// short
  /// of equilibrium, which a warning then says.
  std::function<bool()> should_stop;
};

}  // namespace evsite
