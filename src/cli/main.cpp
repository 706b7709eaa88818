#include <cstdio>

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "core/connection.hpp"
#include "core/error.hpp"
#include "evsite/study.hpp"
#include "options/option_reader.hpp"
#include "options/question.hpp"
#include "platform/system.hpp"

// Read by jemalloc, where the build links it. Faults on small pages took a quarter of a run.
extern "C" {
__attribute__((visibility("default"))) const char* malloc_conf = "thp:always";
}

namespace evsite::cli {
namespace {

/// Returns what belongs on standard output.
std::string run(const Invocation& invocation) {
  if (invocation.command == nullptr) return invocation.text;
  const Command command = invocation.command->command;
  const Scenario merged = overlaid(invocation.scenario, invocation.flags);
  const OptionReader options(merged, command);
  Console console(options.flag("quiet"));
  const bool can_stop = has_plan(command) || command == Command::assign;
  const Answer answer = Study::ask_once(std::string(name_of(command)), invocation.scenario, invocation.flags,
                                        console.observer(can_stop));
  for (const char* output : {"output", "report"}) {
    if (options.one(output) && !options.flag("quiet"))
      console.say("Wrote " + hide_passwords(options.text(output)));
  }
  if (options.flag("json")) return answer.result().json + '\n';
  const bool is_saved = options.one("output") || options.one("report");
  return answer.result().summary +
         (is_saved ? "" : "\nNothing was saved; add -o FILE.gpkg to keep the result.\n");
}

int report(const char* prefix, const std::exception& error, int exit_code) {
  std::fprintf(stderr, "%s: %s\n", prefix, error.what());
  return exit_code;
}

}  // namespace
}  // namespace evsite::cli

int main(int count, char** arguments) {
  using namespace evsite;
  survive_file_size_limit();
  try {
    const std::string text = cli::run(cli::parse_arguments(count, arguments));
    if (std::fputs(text.c_str(), stdout) < 0 || std::fflush(stdout) != 0)
      fail("Cannot write to standard output. Check the pipe or the free space.");
    return 0;
  } catch (const UsageError& error) {
    return cli::report("Error", error, 2);
  } catch (const Error& error) {
    return cli::report("Error", error, 1);
  } catch (const std::exception& error) {
    return cli::report("Error: a fault in evsite itself; please report it with the input", error, 1);
  }
}
