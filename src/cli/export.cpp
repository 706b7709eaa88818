#include "cli/commands.hpp"

namespace evsite::cli {

const CommandSpec export_command = {Command::export_files, "Hand the network and demand to other tools",
                                    "evsite export city.osm.pbf --format tntp -o city_tntp"};

}  // namespace evsite::cli
