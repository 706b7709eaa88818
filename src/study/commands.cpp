#include "evsite/study.hpp"

namespace evsite {

Result site(const Scenario& scenario, const Observer& observer) {
  return Study::ask_once("site", scenario, {}, observer).result();
}

Result evaluate(const Scenario& scenario, const Observer& observer) {
  return Study::ask_once("evaluate", scenario, {}, observer).result();
}

Result sweep(const Scenario& scenario, const Observer& observer) {
  return Study::ask_once("sweep", scenario, {}, observer).result();
}

Result rollout(const Scenario& scenario, const Observer& observer) {
  return Study::ask_once("rollout", scenario, {}, observer).result();
}

Result check_network(const Scenario& scenario, const Observer& observer) {
  return Study::ask_once("network", scenario, {}, observer).result();
}

Result assign(const Scenario& scenario, const Observer& observer) {
  return Study::ask_once("assign", scenario, {}, observer).result();
}

Result export_network(const Scenario& scenario, const Observer& observer) {
  return Study::ask_once("export", scenario, {}, observer).result();
}

}  // namespace evsite
