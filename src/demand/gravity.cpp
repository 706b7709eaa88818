#include "demand/gravity.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>

#include "core/ids.hpp"
#include "core/parallel.hpp"

namespace evsite {
namespace {

using RowMatrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using Vector = Eigen::VectorXd;

/// Added to every distance. Of those tried, it fits the real tables best; see docs/evidence.md.
constexpr double decay_offset_km = 8;
// The default mean is this in a city whose trip ends lie so far apart, and grows slowly with a larger map.
constexpr double usual_mean_trip_km = 8;
constexpr double usual_random_mean_km = 11;
constexpr double mean_growth_power = 0.2;
/// At this the curve has fallen by a factor of e^20 over the mean trip, and a steeper one changes little.
constexpr double steepest_fall = 20;
// In a small place even destinations picked at random are near, so the mean is a share of their distance.
constexpr double most_of_random_mean = 0.75;

class Balancer {
 public:
  Balancer(std::span<const double> leaving, std::span<const double> arriving, const Matrix<double>& km,
           Matrix<double>& trips)
      : size_(static_cast<Eigen::Index>(leaving.size())),
        leaving_(leaving.data(), size_),
        arriving_(arriving.data(), size_),
        km_(km.data(), size_, size_),
        trips_(trips.data(), size_, size_),
        log_km_(size_, size_),
        column_factors_(arriving_) {
    for_each_row([&](Eigen::Index row, std::size_t /*share*/) {
      log_km_.row(row) =
          (km_.row(row).array() < infinity).select((km_.row(row).array() / decay_offset_km).log1p(), 0);
    });
  }

  /// Fills the trips for one decay by Furness's method, and returns their mean length.
  double balance(double decay, double tolerance) {
    for_each_row([&](Eigen::Index row, std::size_t /*share*/) {
      trips_.row(row) =
          (km_.row(row).array() < infinity).select((-decay * log_km_.row(row).array()).max(-200).exp(), 0);
    });
    Vector row_factors = Vector::Zero(size_);
    for (int round = 0; round < 500; ++round) {
      // Each row is summed and then added to the columns' sums, while it is in the cache.
      Vector row_sums(size_);
      Vector next_factors(size_);
      Eigen::MatrixXd by_share = Eigen::MatrixXd::Zero(size_, share_count);
      for_each_row([&](Eigen::Index row, std::size_t share) {
        row_sums[row] = trips_.row(row).dot(column_factors_);
        next_factors[row] = row_sums[row] > 0 ? leaving_[row] / row_sums[row] : 0;
        by_share.col(static_cast<Eigen::Index>(share)) += next_factors[row] * trips_.row(row).transpose();
      });
      if ((row_sums.cwiseProduct(row_factors) - leaving_).lpNorm<1>() <= tolerance * leaving_.sum()) break;
      row_factors = next_factors;
      const Vector column_sums = by_share.rowwise().sum();
      column_factors_ = (column_sums.array() > 0).select(arriving_.array() / column_sums.array(), 0);
    }
    Vector trips(size_);
    Vector km(size_);
    for_each_row([&](Eigen::Index row, std::size_t /*share*/) {
      auto own = trips_.row(row).array();
      own *= row_factors[row] * column_factors_.transpose().array();
      trips[row] = own.sum();
      km[row] = (own > 0).select(own * km_.row(row).array(), 0).sum();
    });
    return km.sum() / trips.sum();
  }

 private:
  /// Fixed, so that the sums do not depend on the number of threads.
  static constexpr std::size_t share_count = 16;

  template <class Visit>
  void for_each_row(const Visit& visit) const {
    const auto rows = static_cast<std::size_t>(size_);
    const auto visit_share = [&](std::size_t share) {
      for (std::size_t row = share * rows / share_count; row < (share + 1) * rows / share_count; ++row)
        visit(static_cast<Eigen::Index>(row), share);
    };
    parallel_for(share_count, visit_share, rows * rows);
  }

  Eigen::Index size_;
  Eigen::Map<const Vector> leaving_;
  Eigen::Map<const Vector> arriving_;
  Eigen::Map<const RowMatrix> km_;
  Eigen::Map<RowMatrix> trips_;
  RowMatrix log_km_;
  Vector column_factors_;
};

}  // namespace

GravityResult gravity_trips(std::span<const double> leaving, std::span<const double> arriving,
                            const Matrix<double>& km, std::optional<double> mean_trip_km) {
  GravityResult result{Matrix<double>(leaving.size(), leaving.size()), 0};
  Balancer balancer(leaving, arriving, km, result.trips);
  double mean = balancer.balance(0, 1e-6);
  const double usual = usual_mean_trip_km * std::pow(mean / usual_random_mean_km, mean_growth_power);
  const double target = result.target_km = mean_trip_km.value_or(std::min(usual, most_of_random_mean * mean));

  // The secant method on 1 / mean, which is nearly straight in the decay.
  double decay = 0;
  if (mean > target) {
    const double steepest = steepest_fall / std::log1p(target / decay_offset_km);
    double next = std::min(steepest, 2 * (decay_offset_km + target) * (1 / target - 1 / mean));
    for (int round = 0; round < 30 && next != decay && std::abs(mean / target - 1) > 1e-4; ++round) {
      const double next_mean = balancer.balance(next, 1e-5);
      const double slope = (1 / next_mean - 1 / mean) / (next - decay);
      decay = next;
      mean = next_mean;
      if (slope > 0) next = std::clamp(decay + (1 / target - 1 / mean) / slope, 0.0, steepest);
    }
  }

  result.mean_trip_km = balancer.balance(decay, 1e-8);
  return result;
}

}  // namespace evsite
