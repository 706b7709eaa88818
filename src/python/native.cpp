// The public interface, one to one. What makes it Python is in the package beside this file.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <atomic>
#include <evsite/study.hpp>

namespace {

namespace py = pybind11;
using namespace evsite;

using Options = std::vector<std::pair<std::string, std::string>>;
using WithoutGil = py::call_guard<py::gil_scoped_release>;

/// Gathers what a run says and carries a stop to it, so that the run never has to call Python.
struct Watcher {
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
  std::atomic<bool> is_stopped = false;

  Observer observer() {
    return {[this](const std::string& text) { notes.push_back(text); },
            [this](const std::string& text) { warnings.push_back(text); },
            {},
            [this] { return is_stopped.load(); }};
  }
};

Scenario scenario_of(const Options& options, Scenario scenario = {}) {
  for (const auto& option : options) scenario.clear(option.first);
  for (const auto& [name, value] : options)
    scenario.values(name).empty() ? scenario.set(name, value) : scenario.add(name, value);
  return scenario;
}

void bind_table(py::module_& module) {
  py::class_<DataTable>(module, "DataTable")
      .def(py::init())
      .def_static("trip_matrix", &DataTable::trip_matrix)
      .def("add_column", &DataTable::add_column, py::return_value_policy::reference)
      .def("set_wkb", &DataTable::set_wkb, py::return_value_policy::reference)
      .def("set_crs", &DataTable::set_crs, py::return_value_policy::reference)
      .def("column_names", &DataTable::column_names)
      .def("column", &DataTable::column)
      .def("has_geometry", &DataTable::has_geometry)
      .def("crs", &DataTable::crs)
      .def("wkb", [](const DataTable& table) {
        py::list geometries;
        for (const std::string& bytes : table.wkb()) geometries.append(py::bytes(bytes));
        return geometries;
      });
}

void bind_study(py::module_& module) {
  py::class_<Watcher>(module, "Watcher")
      .def(py::init())
      .def_readonly("notes", &Watcher::notes)
      .def_readonly("warnings", &Watcher::warnings)
      .def("stop", [](Watcher& watcher) { watcher.is_stopped = true; });
  py::class_<Answer>(module, "Answer")
      .def("json", [](const Answer& answer) { return answer.result().json; })
      .def("summary", [](const Answer& answer) { return answer.result().summary; })
      .def("layer_names", &Answer::layer_names, WithoutGil())
      .def("layer", &Answer::layer, WithoutGil())
      .def(
          "write",
          [](const Answer& answer, const std::string& path, const Options& options) {
            answer.write(path, scenario_of(options));
          },
          WithoutGil());
  py::class_<Study>(module, "Study")
      .def(
          "ask",
          [](Study& study, const std::string& command, const Options& options, const DataTables& tables,
             Watcher& watcher) {
            return study.ask(command, scenario_of(options), tables, watcher.observer());
          },
          WithoutGil());
  module.def(
      "load",
      [](const std::string& config, const Options& options, const DataTables& tables, Watcher& watcher) {
        return Study(scenario_of(options, config.empty() ? Scenario() : Scenario::from_file(config)), tables,
                     watcher.observer());
      },
      WithoutGil());
}

}  // namespace

PYBIND11_MODULE(_native, module) {
  const auto& error = py::register_exception<Error>(module, "Error");
  const auto& usage_error = py::register_exception<UsageError>(module, "UsageError", error.ptr());
  error.attr("__module__") = "evsite";
  usage_error.attr("__module__") = "evsite";
  module.def("version", version);
  bind_table(module);
  bind_study(module);
}
