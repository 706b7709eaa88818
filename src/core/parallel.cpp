#include "core/parallel.hpp"

#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <tbb/task_scheduler_observer.h>

#include <algorithm>
#include <cfenv>

namespace evsite {
namespace {

/// Gives each worker the caller's floating-point settings. On Windows a new thread has a lower x87 precision,
/// which TBB leaves, so exp and log would round by the thread that ran them.
class SameArithmetic : public tbb::task_scheduler_observer {
 public:
  explicit SameArithmetic(tbb::task_arena& arena) : task_scheduler_observer(arena) {
    std::fegetenv(&settings_);
    observe(true);
  }
  SameArithmetic(const SameArithmetic&) = delete;
  SameArithmetic& operator=(const SameArithmetic&) = delete;
  ~SameArithmetic() override { observe(false); }

  void on_scheduler_entry(bool is_worker) override {
    if (is_worker) std::fesetenv(&settings_);
  }

 private:
  std::fenv_t settings_{};
};

}  // namespace

void with_threads(int threads, const std::function<void()>& work) {
  const int available = tbb::info::default_concurrency();
  tbb::task_arena arena(threads > 0 ? std::min(threads, available) : available);
  const SameArithmetic same(arena);
  arena.execute(work);
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body, std::size_t total_steps) {
  constexpr std::size_t fewest_steps_to_share = 10'000;
  if (count < 2 || total_steps < fewest_steps_to_share) {
    for (std::size_t index = 0; index < count; ++index) body(index);
    return;
  }
  // Isolation keeps a waiting thread from starting an outer task on top of this one's scratch space.
  tbb::this_task_arena::isolate([&] { tbb::parallel_for(std::size_t{0}, count, body); });
}

void parallel_runs(std::size_t count, std::size_t run_length,
                   const std::function<void(std::size_t, std::size_t)>& body) {
  parallel_for((count + run_length - 1) / run_length,
               [&](std::size_t run) { body(run * run_length, std::min(count, (run + 1) * run_length)); });
}

void in_parallel(const std::function<void()>& first, const std::function<void()>& second) {
  parallel_for(2, [&](std::size_t job) { job == 0 ? first() : second(); });
}

std::size_t worker_count() {
  return static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
}

}  // namespace evsite
