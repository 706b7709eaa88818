#pragma once

#include <chrono>
#include <string>

#include "evsite/observer.hpp"

namespace evsite::cli {

/// Notes, warnings and the progress line, on standard error.
class Console {
 public:
  explicit Console(bool is_quiet);
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() { clear_progress(); }

  /// If the work can stop early, the first Ctrl-C ends it and the second quits. The console must outlive the
  /// observer.
  Observer observer(bool can_stop);
  void say(const std::string& text);

 private:
  void show_progress(const std::string& text, double done);
  void clear_progress();

  bool is_quiet_;
  bool is_terminal_;
  bool has_progress_line_ = false;
  std::string phase_;
  std::chrono::steady_clock::time_point last_shown_;
};

}  // namespace evsite::cli
