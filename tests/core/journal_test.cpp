#include "core/journal.hpp"

#include <gtest/gtest.h>

namespace evsite {
namespace {

TEST(Journal, ProgressMovesWithEveryStepAndStaysInsideItsPhase) {
  std::vector<double> shares;
  Observer observer;
  observer.progress = [&](const std::string& /*text*/, double done) { shares.push_back(done); };
  Journal journal(observer);
  journal.begin_phase("traffic", 0.2, 0.5);
  for (int step = 0; step < 100; ++step) journal.progress("a round");
  EXPECT_EQ(shares.front(), 0.2);
  EXPECT_EQ(std::adjacent_find(shares.begin(), shares.end(), std::greater_equal()), shares.end());
  EXPECT_LT(shares.back(), 0.5);
}

}  // namespace
}  // namespace evsite
