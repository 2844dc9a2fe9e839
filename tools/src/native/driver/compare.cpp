#include <cfenv>
#include <cmath>
#include <cstring>
#include <future>
#include <string>

#include "commands.h"

namespace formula77::driver {
namespace {

template <class T>
bool is_nan(const std::byte* element) {
  T value;
  std::memcpy(&value, element, sizeof value);
  return std::isnan(value);
}

// All NaNs count as one value.
bool matches(const Column& column, const Bytes& expected) {
  const std::size_t size = element_bytes(column.kind);
  for (std::size_t at = 0; at < expected.size(); at += size) {
    const std::byte* a = column.data + at;
    const std::byte* b = expected.data() + at;
    if (std::memcmp(a, b, size) == 0) continue;
    if (column.kind == Kind::kF32 && is_nan<float>(a) && is_nan<float>(b)) continue;
    if (column.kind == Kind::kF64 && is_nan<double>(a) && is_nan<double>(b)) continue;
    return false;
  }
  return true;
}

Job job_of(const Trial& trial, const Ports& ports, Arena& arena) {
  Job job;
  job.rows = trial.rows;
  job.first_row = trial.first_row;
  job.stops_at_fault = trial.stops_at_fault;
  job.most_threads = 1 + static_cast<unsigned>(trial.seed / 2 % 4);
  for (std::size_t i = 0; i < ports.inputs.size(); i++)
    job.inputs.push_back(arena.column(ports.inputs[i].kind, trial.inputs[i]));
  for (std::size_t i = 0; i < ports.tables.size(); i++)
    job.tables.push_back(arena.column(ports.tables[i], trial.tables[i]));
  const auto unwritten = [&](Port port) {
    return arena.column(port.kind, Bytes(job.rows * port.row_bytes(), std::byte{77}));
  };
  for (std::size_t i = 0; i < ports.outputs.size(); i++) {
    const int input = trial.overwrites[i];
    job.outputs.push_back(input < 0 ? unwritten(ports.outputs[i]) : job.inputs[input]);
  }
  job.status = unwritten({Kind::kBool, 1});
  return job;
}

int raised_flags() {
#if defined(__MINGW32__)
  // MXCSR alone. MinGW's fmod is x87 code and leaves flags there.
  return static_cast<int>(__builtin_ia32_stmxcsr());
#else
  return std::fetestexcept(FE_ALL_EXCEPT);
#endif
}

// The engine must neither heed the caller's rounding mode and flags nor change them.
bool keeps_float_state(Program& program, const Job& job, std::vector<Tally>& tallies) {
  std::fesetround(FE_UPWARD);
  std::feclearexcept(FE_ALL_EXCEPT);
  std::feraiseexcept(FE_DIVBYZERO);
  const int flags = raised_flags();
  tallies = program.run(job);
  const bool has_same_flags = raised_flags() == flags;
  volatile float one = 1;
  volatile float sum = one + 0x1p-100f;
  std::fesetenv(FE_DFL_ENV);
  return has_same_flags && sum > 1;
}

// Names what came out wrong, if anything did.
std::string perform(const Trial& trial, Program& program) {
  Arena arena(trial.seed % 3 != 0);
  const Job job = job_of(trial, program.ports(), arena);
  std::vector<Tally> tallies;
  if (!keeps_float_state(program, job, tallies)) return "the caller's floating-point state";
  for (std::size_t i = 0; i < job.outputs.size(); i++) {
    if (!matches(job.outputs[i], trial.outputs[i])) return std::string("output ").append(std::to_string(i));
  }
  if (!matches(*job.status, trial.status)) return "the status";
  std::vector<double> numbers;
  for (const Tally& tally : tallies) {
    for (const std::size_t number : {std::size_t{tally.check}, tally.count, tally.row})
      numbers.push_back(static_cast<double>(number));
  }
  return numbers == trial.tallies ? "" : "the tallies";
}

}  // namespace

bool compare(std::span<const Trial> trials, unsigned callers) {
  std::size_t rows = 0;
  std::size_t faulty_rows = 0;
  std::size_t programs = 0;
  std::size_t failures = 0;
  for (const Trial& trial : trials) {
    rows += trial.rows;
    for (const std::byte fault : trial.status) faulty_rows += fault != std::byte{0};
    for (Settings way : every_way()) {
      way.strip_rows = kStripRows[programs++ % std::size(kStripRows)];
      const std::unique_ptr<Program> program = make_program(trial.code, way);
      std::vector<std::future<std::string>> runs(callers);
      for (auto& run : runs)
        run = std::async(std::launch::async, perform, std::cref(trial), std::ref(*program));
      for (auto& run : runs) {
        const std::string wrong = run.get();
        if (wrong.empty()) continue;
        failures++;
        std::printf("seed %zu, instruction set %d, generate %d: %s differs\n", trial.seed,
                    static_cast<int>(way.isa), static_cast<int>(way.fuse), wrong.c_str());
      }
    }
  }
  std::printf("%zu trials of %zu rows (%zu with a fault), each in %zu ways: %zu differences\n", trials.size(),
              rows, faulty_rows, every_way().size(), failures);
  return failures == 0;
}

}  // namespace formula77::driver
