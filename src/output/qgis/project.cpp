#include "output/qgis/project.hpp"

#include "core/text.hpp"
#include "geo/crs.hpp"
#include "output/contents/template.hpp"

namespace evsite {
namespace {

/// QGIS needs the WKT; a code alone gives an invalid system.
std::string crs_element(const std::string& wkt) {
  if (wkt.empty()) return "<spatialrefsys/>";
  const CrsFacts facts = describe_crs(wkt);
  return fmt::format(
      "<spatialrefsys><wkt>{}</wkt><authid>{}</authid><description>{}</description><geographicflag>{}</"
      "geographicflag></spatialrefsys>",
      escape_markup(wkt), escape_markup(facts.code), escape_markup(facts.name), facts.is_geographic);
}

/// A map drawn in degrees is stretched sideways, so such a project is shown in Web Mercator.
std::string view_crs(const std::string& layer_crs, Extent& extent) {
  if (layer_crs.empty() || !describe_crs(layer_crs).is_geographic) return layer_crs;
  const std::string mercator = crs_from_text("EPSG:3857", "PROJ");
  std::array<Position, 2> corners = {{{extent.west, extent.south}, {extent.east, extent.north}}};
  if (!Reprojection(layer_crs, mercator).apply(corners)) return layer_crs;
  extent = {corners[0].x, corners[0].y, corners[1].x, corners[1].y};
  return mercator;
}

std::string_view inside_root(std::string_view qml) {
  qml.remove_prefix(qml.find('>') + 1);
  return qml.substr(0, qml.rfind('<'));
}

}  // namespace

std::string qgis_project(const std::string& file_name, const std::string& title, const LayerSet& set,
                         const std::vector<Style>& styles, Extent extent) {
  std::string tree;
  std::string layers;
  const std::string layer_crs = crs_element(set.crs_wkt);
  const auto add = [&](const Style& style) {
    const std::string id = "evsite_layer_" + style.name;  // QGIS replaces a short id, and so loses the layer
    const std::string source = escape_markup(fmt::format("./{}|layername={}", file_name, style.layer->name));
    tree += fmt::format(
        R"(<layer-tree-layer id="{}" name="{}" source="{}" providerKey="ogr" checked="Qt::{}" expanded="{:d}"/>)",
        id, escape_markup(style.title), source, style.is_shown ? "Checked" : "Unchecked", style.is_shown);
    layers += fmt::format(
        R"(<maplayer type="vector" labelsEnabled="{:d}"><id>{}</id><datasource>{}</datasource><layername>{}</layername><srs>{}</srs><provider encoding="UTF-8">ogr</provider>{}</maplayer>)",
        contains(style.qml, "<labeling"), id, source, escape_markup(style.title), layer_crs,
        style.qml.empty() ? "" : inside_root(style.qml));
  };
  for (const Style& style : styles) {
    if (style.layer->size > 0 || style.layer->name != "gateways") add(style);
  }
  for (const Layer& layer : set.layers) {
    if (layer.kind == Shape::Kind::none) add({&layer, layer.name, layer.title, "", true, false});
  }

  if (extent.empty()) extent = {0, 0, 1, 1};
  const std::string crs = crs_element(view_crs(set.crs_wkt, extent));
  extent = extent.grown(0.03 * std::max(extent.width(), extent.height()));
  const auto number = [](double value) { return fmt::format("{}", value); };
  return fill_template("qgis_styles/project.xml", {{"title", escape_markup("Charging stations: " + title)},
                                                   {"crs", crs},
                                                   {"tree", tree},
                                                   {"layers", layers},
                                                   {"west", number(extent.west)},
                                                   {"south", number(extent.south)},
                                                   {"east", number(extent.east)},
                                                   {"north", number(extent.north)}});
}

}  // namespace evsite
