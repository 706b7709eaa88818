#include "core/parallel.hpp"

#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <cfenv>

namespace evsite {

void with_threads(int threads, const std::function<void()>& work) {
  const int available = tbb::info::default_concurrency();
  tbb::task_arena arena(threads > 0 ? std::min(threads, available) : available);
  arena.execute(work);
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body, std::size_t total_steps) {
  constexpr std::size_t fewest_steps_to_share = 10'000;
  if (count < 2 || total_steps < fewest_steps_to_share) {
    for (std::size_t index = 0; index < count; ++index) body(index);
    return;
  }
  // Each worker takes the caller's floating-point settings, once. On Windows a new thread has a lower x87
  // precision, which TBB leaves, so exp and log would round by the thread that ran them.
  std::fenv_t settings{};
  std::fegetenv(&settings);
  const auto work = [&](std::size_t index) {
    [[maybe_unused]] thread_local const int adopted = std::fesetenv(&settings);
    body(index);
  };
  // Isolation keeps a waiting thread from starting an outer task on top of this one's scratch space.
  tbb::this_task_arena::isolate([&] { tbb::parallel_for(std::size_t{0}, count, work); });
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
