#include "cli/commands.hpp"

namespace evsite::cli {

const CommandSpec network_command = {Command::network,
                                     "Load and check the roads; the result, edited in QGIS, is valid input",
                                     "evsite network roads.shp -o network.gpkg"};

}  // namespace evsite::cli
