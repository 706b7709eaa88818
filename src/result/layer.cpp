#include "result/layer.hpp"

#include <fmt/format.h>

#include <stdexcept>

namespace evsite {

const Field& Layer::field(std::string_view wanted) const {
  const auto found =
      std::find_if(fields.begin(), fields.end(), [&](const Field& some) { return some.name == wanted; });
  if (found == fields.end()) throw std::logic_error(fmt::format("layer {} has no field {}", name, wanted));
  return *found;
}

std::vector<double> Layer::numbers(std::string_view wanted) const {
  const Field& column = field(wanted);
  std::vector<double> values;
  for (std::size_t row = 0; row < size; ++row) {
    const Value value = column.value(row);
    if (const auto* real = std::get_if<double>(&value)) values.push_back(*real);
    if (const auto* whole = std::get_if<std::int64_t>(&value)) values.push_back(static_cast<double>(*whole));
  }
  return values;
}

std::string to_text(const Value& value) {
  if (const auto* whole = std::get_if<std::int64_t>(&value)) return std::to_string(*whole);
  if (const auto* real = std::get_if<double>(&value)) return fmt::format("{}", *real);
  const auto* text = std::get_if<std::string>(&value);
  return text != nullptr ? *text : "";
}

}  // namespace evsite
