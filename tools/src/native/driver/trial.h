// A trial of ../trial.ts, and memory to run it in.
#pragma once

#include <cstdio>
#include <memory>
#include <span>
#include <vector>

#include "engine/job.h"
#include "engine/settings.h"

namespace formula77::driver {

using Bytes = std::vector<std::byte>;
using WordList = std::vector<std::uint32_t>;

// An exact tape and its screening tape, or a graph and nothing.
using Code = std::array<WordList, 2>;

// Throws BadInput.
std::unique_ptr<Program> make_program(const Code& code, Settings settings);

struct Trial {
  Code code;
  std::size_t seed;
  std::size_t rows;
  double first_row;
  bool stops_at_fault;
  // For each output, the input that it lies on, or -1.
  std::vector<int> overwrites;
  std::vector<Bytes> inputs;
  std::vector<Bytes> tables;
  // What must come out. Where the job stops at a fault, the columns end before that row.
  std::vector<Bytes> outputs;
  Bytes status;
  std::vector<double> tallies;
};

// Reads what ../drive.ts writes.
std::vector<Trial> read_trials(std::FILE* file);

// The sanitizers cannot see into generated code. So each column lies against a page that may not be touched:
// the one after it, or else the one before.
class Arena {
 public:
  explicit Arena(bool guards_ends) : guards_ends_(guards_ends) {}
  Arena(const Arena&) = delete;
  ~Arena();

  Column column(Kind kind, std::span<const std::byte> contents);

 private:
  const bool guards_ends_;
  std::vector<std::span<std::byte>> mappings_;
};

// Kernels on each instruction set that this processor has, and generated code where there can be any.
std::vector<Settings> every_way();

// Lengths for the strips of a graph. 0 leaves it to the engine.
inline constexpr std::size_t kStripRows[] = {0, 0, 1, 7, 32, 64, 100, 256, 2048};

}  // namespace formula77::driver
