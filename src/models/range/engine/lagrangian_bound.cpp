#include "models/range/engine/lagrangian_bound.hpp"

#include <algorithm>

namespace evsite {

namespace {

/// The steps end once the bound is within this share of the plan: closer tells a planner nothing more.
constexpr double close_enough = 0.005;
/// They also end once a round of them closes less than this share of what is left.
constexpr double least_progress = 0.1;
constexpr int steps_a_round = 20;
constexpr int most_steps = 300;

// The step is a share of Polyak's, which would close the whole gap if the bound were linear. It grows after a
// success and shrinks after a failure.
constexpr double first_boldness = 0.1;
constexpr double most_boldness = 0.7;
/// Below this the steps have died away, and more of them gain nothing.
constexpr double least_boldness = 1e-3;
constexpr double boldness_growth = 1.15;
constexpr double boldness_decay = 0.8;
/// The newest subgradient's share of the direction. Averaging about ten damps their zigzag.
constexpr float subgradient_blend = 0.12F;
/// Over the number of steps, it is more at first: the first subgradients open every site in one place, and
/// are best forgotten.
constexpr float early_blend = 3;

}  // namespace

std::shared_ptr<const SiteBlocks> LagrangianBound::blocks(const PlanLimits& limits) {
  if (!blocks_) blocks_ = std::make_shared<const SiteBlocks>(problem_, limits.usable(), nullptr);
  return blocks_;
}

void LagrangianBound::aim_at(const PlanLimits& limits, const Plan& good_plan) {
  if (limits_ == &limits) return;
  limits_ = &limits;
  relaxation_.emplace(problem_, measure_, blocks(limits), good_plan);
  relaxation_->take_limits(limits);
  ceiling_ = relaxation_->first_value();
  best_ = relaxation_->bound_after(0);
  squared_direction_ = relaxation_->turn(true, 1);
  boldness_ = first_boldness;
  steps_taken_ = 0;
}

void LagrangianBound::raise(int steps) {
  for (int step = 0; step < steps && squared_direction_ > 0 && boldness_ > least_boldness && !is_close() &&
                     !journal_.should_stop();
       ++step) {
    if (++steps_taken_ % (steps_a_round / 2) == 0) relaxation_->tidy(ceiling_);
    const double bound = relaxation_->bound_after(boldness_ * (ceiling_ - best_) / squared_direction_);
    const bool is_better = bound > best_;
    best_ = std::max(best_, bound);
    boldness_ = is_better ? std::min(most_boldness, boldness_ * boldness_growth) : boldness_ * boldness_decay;
    squared_direction_ = relaxation_->turn(
        is_better,
        std::max(subgradient_blend, std::min(1.0F, early_blend / static_cast<float>(1 + steps_taken_))));
  }
}

double LagrangianBound::floor(const PlanLimits& limits, const Plan& plan, double value) {
  aim_at(limits, plan);
  lower_ceiling(value);
  for (int round = steps_taken_ / steps_a_round; round < most_steps / steps_a_round; ++round) {
    const double left = ceiling_ - best_;
    raise(steps_a_round);
    if (round >= 2 && ceiling_ - best_ > (1 - least_progress) * left) break;
  }
  return this->value();
}

bool LagrangianBound::is_close() const {
  return best_ >= ceiling_ * (1 - close_enough);
}

}  // namespace evsite
