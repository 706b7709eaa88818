#include "cli/commands.hpp"

namespace evsite::cli {

const CommandSpec evaluate_command = {
    Command::evaluate, "Score a plan that someone already has",
    "evsite evaluate city.osm.pbf --plan sites.csv -o score.gpkg\n"
    "evsite evaluate city.osm.pbf --plan sites.csv -p 6 -o beside_best.gpkg"};

}  // namespace evsite::cli
