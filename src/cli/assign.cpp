#include "cli/commands.hpp"

namespace evsite::cli {

const CommandSpec assign_command = {
    Command::assign, "Find the traffic equilibrium alone",
    "evsite assign roads.shp --zones zones.shp --demand trips.csv -o flows.gpkg"};

}  // namespace evsite::cli
