#include <cstdio>

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "core/connection.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "options/option_reader.hpp"
#include "platform/system.hpp"

namespace evsite::cli {
namespace {

/// Returns what belongs on standard output.
std::string run(const Invocation& invocation) {
  if (invocation.command == nullptr) return invocation.text;
  const OptionReader options(invocation.scenario, invocation.command->command);
  const bool wants_json = options.flag("json");
  if (options.one("roads") && !wants_json && !options.one("output") && !options.one("report")) {
    fail_usage("Say where the result goes with -o, such as -o plan.gpkg, or print it with --json.");
  }
  Console console(options.flag("quiet"));
  if (!invocation.ignored.empty())
    console.say(fmt::format("Warning: {} has no use for {}.", name_of(invocation.command->command),
                            list_of(invocation.ignored)));
  const Result result = invocation.command->run(
      invocation.scenario, console.observer(options.one("stations") || options.one("budget")));
  for (const char* output : {"output", "report"}) {
    if (options.one(output) && !options.flag("quiet"))
      console.say("Wrote " + hide_passwords(options.text(output)));
  }
  return wants_json ? result.json + '\n' : result.summary;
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
