#pragma once

#include "core/matrix.hpp"
#include "demand/zoning.hpp"

namespace evsite {

/// Trips that leave and arrive at each of the zones' cells: their pull on traffic from outside.
struct TripEnds {
  std::vector<double> leaving;
  std::vector<double> arriving;
};

/// Fills the gateways' rows and columns of `trips` up to their volumes: part passes through, and the rest
/// comes to and from the zones. `km` is by destination and origin.
void add_external_trips(const Zoning& zoning, const TripEnds& ends, const Matrix<double>& km,
                        Matrix<double>& trips);

/// The gateways' shares of the traffic that enters from a place outside, or leaves for it. With no place,
/// they go by their volumes alone.
std::vector<double> gateway_shares(const Zoning& zoning, std::optional<Xy> place, bool is_entering);

}  // namespace evsite
