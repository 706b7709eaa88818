#include "study/choose_model.hpp"

#include "models/everyday/everyday_model.hpp"
#include "models/range/range_model.hpp"
#include "models/rollout/rollout_model.hpp"
#include "models/rollout/value_advice.hpp"

namespace evsite {

std::unique_ptr<Model> read_model(const OptionReader& options, const Settings& settings) {
  if (options.model() == ModelKind::rollout) return read_rollout_model(options, settings);
  if (options.model() == ModelKind::everyday)
    return read_everyday_model(options, settings, value_adviser(options, settings));
  return read_range_model(options, settings);
}

}  // namespace evsite
