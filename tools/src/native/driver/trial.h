// A trial of ../trial.ts, and memory to run it in.
#pragma once

#include <cstdio>
#include <span>
#include <vector>

#include "engine/program.h"

namespace formula77::driver {

using Bytes = std::vector<std::byte>;
using Words = std::vector<std::uint32_t>;

struct Trial {
  Words exact;
  Words screening;
  std::size_t seed;
  std::size_t rows;
  double first_row;
  // For each output, the input that it lies on, or -1.
  std::vector<int> overwrites;
  std::vector<Bytes> inputs;
  std::vector<Bytes> tables;
  // What must come out.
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

}  // namespace formula77::driver
