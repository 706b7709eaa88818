#include "cli/commands.hpp"

namespace evsite::cli {

const CommandSpec sweep_command = {
    Command::sweep, "Find how many stations to build, and which sites hold up",
    "evsite sweep city.osm.pbf -p 1..20 -o sweep.gpkg --report sweep.html\n"
    "evsite sweep city.osm.pbf -p 10 --range 200km --range 400km -o sweep.gpkg"};

}  // namespace evsite::cli
