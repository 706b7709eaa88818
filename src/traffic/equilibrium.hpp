#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "traffic/hierarchy.hpp"

namespace evsite {

struct Destination {
  NodeId node;
  double trips = 0;
};

/// Vehicle trips an hour from one node. Destinations ascend by node, differ from the origin, have trips
/// above zero and can be reached.
struct OriginTrips {
  NodeId origin;
  std::vector<Destination> destinations;
};

/// Ascending by origin.
using NodeTrips = std::vector<OriginTrips>;

struct Equilibrium {
  std::vector<double> flow_vph;
  std::vector<double> link_hours;
  double travel_hours = 0;
  double beckmann = 0;
  /// As reached, which is above the target if the solver ran out of rounds.
  double relative_gap = 0;
  int rounds = 0;
};

enum class SolverKind { route_shifting, frank_wolfe };

/// Finds user equilibria on one graph. The result does not depend on the number of threads.
class EquilibriumSolver {
 public:
  /// Returns false to end the solve short of its gap.
  using RoundListener = std::function<bool(int round, double relative_gap)>;

  virtual ~EquilibriumSolver() = default;
  virtual Equilibrium solve(NodeTrips trips, double target_gap, const RoundListener& keep_going) = 0;
  /// A second solver that starts from where this one stands.
  virtual std::unique_ptr<EquilibriumSolver> clone() const = 0;
};

/// The hierarchy must outlive the solver.
std::unique_ptr<EquilibriumSolver> make_solver(SolverKind kind, const Hierarchy& hierarchy);

}  // namespace evsite
