#include "traffic/equilibrium.hpp"

#include "traffic/frank_wolfe.hpp"
#include "traffic/route_solver.hpp"

namespace evsite {

std::unique_ptr<EquilibriumSolver> make_solver(SolverKind kind, const Hierarchy& hierarchy) {
  if (kind == SolverKind::frank_wolfe) return std::make_unique<FrankWolfe>(hierarchy);
  return std::make_unique<RouteSolver>(hierarchy);
}

}  // namespace evsite
