#include "output/contents/template.hpp"

#include "core/resources.hpp"

namespace evsite {

std::string fill_template(std::string_view resource_path, const Placeholders& values) {
  std::string_view rest = resource(resource_path);
  std::string text;
  for (std::size_t open = rest.find("{{"); open != std::string_view::npos; open = rest.find("{{")) {
    const std::size_t close = rest.find("}}", open);
    text += rest.substr(0, open);
    text += values.at(std::string(rest.substr(open + 2, close - open - 2)));
    rest.remove_prefix(close + 2);
  }
  return text += rest;
}

}  // namespace evsite
