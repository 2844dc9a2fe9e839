// Runs one kernel on the arguments on standard input.
//
//   runner sets                                                    the processor's instruction sets
//   runner values LIBRARY NAME f32|f64 ARGUMENTS RESULTS ROWS      the results, as a table
//   runner flags  LIBRARY NAME f32|f64 ARGUMENTS RESULTS ROWS      the status flags that it raises
//   runner time   LIBRARY NAME f32|f64 ARGUMENTS RESULTS ROWS S    its fastest pass in S seconds
#include <algorithm>
#include <cfenv>
#include <chrono>
#include <memory>

#include "io.h"

namespace {

void print_instruction_sets() {
  std::puts("baseline");
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) std::puts("avx2");
  if (__builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl")) std::puts("avx512");
#endif
}

void print_flags(const auto& pass) {
  std::feclearexcept(FE_ALL_EXCEPT);
  pass();
  if (std::fetestexcept(FE_INVALID)) std::puts("invalid");
  if (std::fetestexcept(FE_DIVBYZERO)) std::puts("divide-by-zero");
  if (std::fetestexcept(FE_OVERFLOW)) std::puts("overflow");
}

void print_fastest(const auto& pass, double seconds) {
  using Clock = std::chrono::steady_clock;
  using Seconds = std::chrono::duration<double>;
  const auto deadline = Clock::now() + Seconds(seconds);
  Seconds fastest = Seconds::max();
  for (int passes = 0; passes < 2 || Clock::now() < deadline; passes++) {
    const auto start = Clock::now();
    pass();
    fastest = std::min<Seconds>(fastest, Clock::now() - start);
  }
  std::printf("%g\n", fastest.count());
}

template <typename Number>
void run(const Words& words) {
  const Kernel<Number> kernel = load_kernel<Number>(words.at(1), words.at(2));
  const std::size_t arguments = std::stoul(words.at(4));
  const std::size_t results = std::stoul(words.at(5));
  const std::size_t rows = std::stoul(words.at(6));
  const std::vector<Number> input = read_table<Number>(arguments * rows);

  // The columns start on cache lines, as the engine's blocks do.
  constexpr std::size_t kCacheLine = 64;
  const std::size_t size = (arguments + results) * rows;
  std::vector<Number> storage(size + kCacheLine);
  void* start = storage.data();
  std::size_t space = storage.size() * sizeof(Number);
  auto* table = static_cast<Number*>(std::align(kCacheLine, size * sizeof(Number), start, space));
  std::copy(input.begin(), input.end(), table);
  std::vector<Number*> columns;
  for (std::size_t at = 0; at < arguments + results; at++) columns.push_back(table + at * rows);

  const auto pass = [&] { kernel(columns.data(), rows); };
  if (words[0] == "flags") return print_flags(pass);
  if (words[0] == "time") return print_fastest(pass, std::stod(words.at(7)));
  pass();
  write_table(std::vector<Number>(columns[arguments], table + size));
}

void program(const Words& words) {
  if (words.at(0) == "sets") return print_instruction_sets();
  return words.at(3) == "f32" ? run<float>(words) : run<double>(words);
}

}  // namespace

int main(int argc, char** argv) { return run_program(argc, argv, program); }
