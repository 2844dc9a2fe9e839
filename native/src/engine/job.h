// What the engine is given and gives back: the Job and Tally of @formula77/tape.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <vector>

#include "engine/dataflow.h"

namespace formula77 {

// Memory that the caller owns.
struct Column {
  Kind kind;
  std::byte* data;
  std::size_t length;

  std::size_t bytes() const { return length * element_bytes(kind); }

  // An element as the engine holds it.
  Scalar scalar_at(std::size_t index) const {
    if (kind == Kind::kBool) return data[index] != std::byte{0} ? UINT32_MAX : 0;
    Scalar value = 0;
    std::memcpy(&value, data + index * element_bytes(kind), element_bytes(kind));
    return value;
  }
};

struct Job {
  std::size_t rows = 0;
  double first_row = 0;
  unsigned most_threads = 1;
  std::vector<Column> inputs;
  std::vector<Column> tables;
  std::vector<Column> outputs;
  std::optional<Column> status;
  // For a graph: see GraphJob.
  bool stops_at_fault = false;
  // Once another thread sets this, a graph's run ends soon, and what it gives means nothing.
  const std::atomic<bool>* is_cancelled = nullptr;
};

// Some of a job's rows.
struct Range {
  std::size_t begin;
  std::size_t end;

  std::size_t size() const { return end - begin; }
};

struct Tally {
  std::uint32_t check;
  std::size_t count;
  std::size_t row;
};

// A checked tape or graph. Any number of threads may run one at once.
class Program {
 public:
  virtual ~Program() = default;

  virtual const Ports& ports() const = 0;
  // Computes the rows, and gives tallies of their faults. Throws BadInput.
  virtual std::vector<Tally> run(const Job& job) = 0;
  virtual bool has_generated_code() const = 0;
};

// Throws BadInput unless the job has as many inputs, tables or outputs as the tape.
void require_count(const char* noun, std::size_t given, std::size_t expected);

// Throws BadInput unless every column has the kind and the length that the tape and the rows call for.
void validate(const Job& job, const Ports& ports);

// For each input, whether it is one value that stands for every row.
std::vector<bool> single_inputs(const Job& job, const Ports& ports);

// The inputs with a value for each row that share memory with an output.
std::vector<std::size_t> overwritten_inputs(const Job& job, const std::vector<bool>& single);

}  // namespace formula77
