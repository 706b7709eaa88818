#pragma once

#include <cstddef>
#include <functional>
#include <vector>

namespace evsite {

/// Runs `work` on at most `threads` threads; 0 is all of them.
void with_threads(int threads, const std::function<void()>& work);

/// Calls `body` for 0 to count - 1 in any order. Results must not depend on that order.
/// `total_steps` is a rough count of inner steps: tiny loops are not worth waking a thread for.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body,
                  std::size_t total_steps = static_cast<std::size_t>(-1));

/// Runs both jobs, at the same time if there is a thread to spare.
void in_parallel(const std::function<void()>& first, const std::function<void()>& second);

std::size_t worker_count();

/// Calls `body(first, end)` in parallel for runs that cover 0 to count - 1; for items too light for a call
/// each.
void parallel_runs(std::size_t count, std::size_t run_length,
                   const std::function<void(std::size_t, std::size_t)>& body);

/// Adds up vectors of one length, in their order. There must be at least one.
template <class T>
std::vector<T> sum_of(std::vector<std::vector<T>> shares) {
  std::vector<T> sums = std::move(shares.front());
  parallel_runs(sums.size(), 1U << 14U, [&](std::size_t first, std::size_t end) {
    for (std::size_t share = 1; share < shares.size(); ++share) {
      for (std::size_t index = first; index < end; ++index) sums[index] += shares[share][index];
    }
  });
  return sums;
}

}  // namespace evsite
