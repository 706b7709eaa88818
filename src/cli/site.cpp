#include "cli/commands.hpp"

namespace evsite::cli {

const CommandSpec site_command = {
    Command::site, "Choose the sites",
    "evsite site city.osm.pbf -p 10 -o plan.gpkg\n"
    "evsite site roads.shp --zones wards.shp --budget 2e6 --candidates lots.gpkg -o plan.gpkg"};

}  // namespace evsite::cli
