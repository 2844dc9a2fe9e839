// Checks a one-argument binary32 kernel on every argument.
//
//   sweep NAME STRIDE LIBRARY...
//
// Takes one block of arguments in every STRIDE. Writes, as binary64 numbers: how many arguments it took and
// how many were close; for each library how many results were wrong and the first such argument; then pairs
// of an argument and its right value for JavaScript to check, which are the close ones and a sample of the
// rest.
#include "io.h"
#include "reference.h"

namespace {

constexpr std::uint64_t kBlocks = (std::uint64_t{1} << 32) / kBlock;
// A prime, so that the sample meets every pattern of low bits.
constexpr std::size_t kSampleStride = 1021;

struct Candidate {
  Kernel<float> kernel;
  double wrong = 0;
  double first_wrong = 0;

  void check(Block<float>& x, const Block<float>& expected) {
    alignas(64) Block<float> got;
    float* const columns[] = {x.data(), got.data()};
    kernel(columns, kBlock);
    int differences = 0;
    for (std::size_t row = 0; row < kBlock; row++) differences += !same(got[row], expected[row]);
    if (differences > 0 && wrong == 0) {
      std::size_t row = 0;
      while (same(got[row], expected[row])) row++;
      first_wrong = x[row];
    }
    wrong += differences;
  }
};

void program(const Words& words) {
  const std::uint64_t stride = std::stoul(words.at(1));
  std::vector<Candidate> candidates;
  for (std::size_t at = 2; at < words.size(); at++) {
    candidates.push_back({load_kernel<float>(words[at], words[0])});
  }
  Reference reference(words[0]);
  alignas(64) Block<float> x, expected;
  std::vector<double> summary = {0, 0};
  std::vector<double> pairs;
  for (std::uint64_t block = 0; block < kBlocks; block += stride) {
    const std::uint32_t first = block * kBlock;
    for (std::uint32_t row = 0; row < kBlock; row++) x[row] = std::bit_cast<float>(first + row);
    std::vector<std::size_t> rows = reference.evaluate(x, expected);
    for (Candidate& candidate : candidates) candidate.check(x, expected);
    summary[0] += kBlock;
    summary[1] += rows.size();
    for (std::size_t row = block % kSampleStride; row < kBlock; row += kSampleStride) rows.push_back(row);
    for (const std::size_t row : rows) pairs.insert(pairs.end(), {x[row], expected[row]});
  }
  for (const Candidate& candidate : candidates) {
    summary.insert(summary.end(), {candidate.wrong, candidate.first_wrong});
  }
  write_table(summary);
  write_table(pairs);
}

}  // namespace

int main(int argc, char** argv) { return run_program(argc, argv, program); }
