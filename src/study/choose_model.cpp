#include "study/choose_model.hpp"

#include "models/everyday/everyday_model.hpp"
#include "models/range/range_model.hpp"

namespace evsite {

std::unique_ptr<Model> read_model(const OptionReader& options, const Settings& settings) {
  return options.model() == ModelKind::everyday ? read_everyday_model(options, settings)
                                                : read_range_model(options, settings);
}

}  // namespace evsite
