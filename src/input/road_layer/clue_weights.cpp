#include "input/road_layer/clue_weights.hpp"

#include "core/text.hpp"
#include "formats/text/delimited.hpp"

namespace evsite {

ClueWeights parse_clue_weights(std::string_view text) {
  Journal unheard;
  const Table table = parse_delimited(text, "the weights of road clues", unheard);
  ClueWeights weights(table.size(), table.columns.size());
  for (std::size_t unit = 0; unit < table.size(); ++unit) {
    for (std::size_t column = 0; column < table.columns.size(); ++column)
      weights(unit, column) = to_number(table.cell(unit, column)).value();
  }
  return weights;
}

}  // namespace evsite
