#pragma once

#include <span>
#include <vector>

namespace evsite {

/// Pearson's; 0 if either list does not vary.
double correlation(std::span<const double> first, std::span<const double> second);
/// The value below which `share` of them lie; 0 for no values.
double quantile(std::vector<double> values, double share);

/// Spearman's, with ties at their mean rank.
double rank_correlation(std::span<const double> first, std::span<const double> second);

}  // namespace evsite
