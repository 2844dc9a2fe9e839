// What the engine is given and gives back: the Job and Tally of @formula77/tape.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "engine/tape.h"

namespace formula77 {

// Memory that the caller owns.
struct Column {
  Kind kind;
  std::byte* data;
  std::size_t length;

  std::size_t bytes() const { return length * element_bytes(kind); }
};

struct Job {
  std::size_t rows = 0;
  double first_row = 0;
  unsigned most_threads = 1;
  std::vector<Column> inputs;
  std::vector<Column> tables;
  std::vector<Column> outputs;
  std::optional<Column> status;
};

struct Tally {
  std::uint32_t check;
  std::size_t count;
  std::size_t row;
};

// Throws BadInput unless the job has as many inputs, tables or outputs as the tape.
void require_count(const char* noun, std::size_t given, std::size_t expected);

// Throws BadInput unless every column has the kind and the length that the tape and the rows call for.
void validate(const Job& job, const Tape& tape);

// For each input, whether it is one value that stands for every row.
std::vector<bool> single_inputs(const Job& job, const Tape& tape);

// The inputs with a value for each row that share memory with an output.
std::vector<std::size_t> overwritten_inputs(const Job& job, const std::vector<bool>& single);

}  // namespace formula77
