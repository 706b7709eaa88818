#pragma once

#include <fmt/format.h>

#include <chrono>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "core/ids.hpp"
#include "evsite/observer.hpp"

namespace evsite {

/// What a run has to tell: assumptions, warnings and the time of each phase.
struct RunLog {
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  std::vector<std::pair<std::string, double>> seconds;
};

/// Keeps the log, passes it on to an observer, and knows when the search must stop. Thread-safe.
class Journal {
 public:
  explicit Journal(Observer observer = {}, double time_limit_seconds = infinity);

  template <class... Args>
  void note(fmt::format_string<Args...> text, Args&&... args) {
    record(log_.notes, observer_.note, fmt::format(text, std::forward<Args>(args)...));
  }
  template <class... Args>
  void warn(fmt::format_string<Args...> text, Args&&... args) {
    record(log_.warnings, observer_.warning, fmt::format(text, std::forward<Args>(args)...));
  }

  /// Ends the current phase and times the next. `done` and `until` are the rough shares of the run that lie
  /// behind at its start and at its end.
  void begin_phase(const std::string& name, double done, double until);
  /// Nobody knows how many steps a phase will take, so each goes a part of the way that is left.
  void progress(const std::string& detail);

  /// Whether the user or the time limit has asked for the search to end. Stays true once it is.
  bool should_stop();
  RunLog log() const;
  /// Takes up the notes and warnings of work that was done for an earlier run. The observer has had them.
  void recall(const RunLog& earlier);

 private:
  using Clock = std::chrono::steady_clock;

  void record(std::vector<std::string>& list, const std::function<void(const std::string&)>& listener,
              const std::string& text);
  void add_phase_time(RunLog& log) const;

  Observer observer_;
  double time_limit_seconds_;
  mutable std::mutex mutex_;
  RunLog log_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point phase_start_ = start_;
  std::string phase_;
  double done_ = 0;
  double until_ = 0;
  bool stopped_ = false;
};

}  // namespace evsite
