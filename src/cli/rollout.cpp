#include "cli/commands.hpp"

namespace evsite::cli {

const CommandSpec rollout_command = {
    Command::rollout, "Plan what to build each year, at what cost, and on which substation",
    "evsite rollout city.osm.pbf -o plan.gpkg --report plan.html\n"
    "evsite rollout roads.shp --years 2027..2035 --uptake evs.csv --grid substations.csv -o plan.gpkg"};

}  // namespace evsite::cli
