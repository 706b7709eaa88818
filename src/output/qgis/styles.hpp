#pragma once

#include <string>
#include <vector>

#include "result/findings.hpp"
#include "result/layer.hpp"

namespace evsite {

struct Style {
  const Layer* layer;
  /// Its file in qgis_styles/.
  std::string name;
  std::string title;
  std::string qml;
  /// Loads by itself with the layer.
  bool is_default = true;
  /// Switched on when the project opens.
  bool is_shown = true;
};

/// The styles of the layers, scaled to their values, from the top of the map down.
std::vector<Style> styles_for(const std::vector<Layer>& layers, const Findings& findings);

}  // namespace evsite
