// The engine without Node, for the sanitizers and for Windows. Trials come on standard input.
#include <string>

#include "commands.h"
#include "system.h"

int main(int argc, char** argv) {
  using namespace formula77::driver;
  const std::vector<std::string> args(argv + 1, argv + argc);
  if (args.size() == 2 && args[0] == "compare") {
    return compare(read_trials(binary_input()), static_cast<unsigned>(std::stoul(args[1]))) ? 0 : 1;
  }
  if (args.size() == 4 && args[0] == "mutate") {
    const std::chrono::seconds limit(std::stoll(args[3]));
    return mutate(read_trials(binary_input()), std::stoull(args[1]), std::stoull(args[2]), limit) ? 0 : 1;
  }
  std::fputs("Usage: driver compare CALLERS, or driver mutate SEED COUNT SECONDS\n", stderr);
  return 2;
}
