#include "output/contents/template.hpp"

#include "core/resources.hpp"

namespace evsite {

std::string fill_template(std::string_view resource_path, const Placeholders& values) {
  std::string_view rest = resource(resource_path);
  std::string text;
  for (std::size_t open = rest.find("{{"); open != std::string_view::npos; open = rest.find("{{")) {
    const std::size_t close = rest.find("}}", open);
    text += rest.substr(0, open);
    const std::string_view name = rest.substr(open + 2, close - open - 2);
    rest.remove_prefix(close + 2);
    if (!name.starts_with('?')) text += values.at(std::string(name));
    if (name.starts_with('?') && !values.contains(name.substr(1))) rest.remove_prefix(rest.find('\n'));
  }
  return text += rest;
}

}  // namespace evsite
