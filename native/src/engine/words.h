// Reads the 32-bit words that lib/ encodes tapes and graphs in, trusting none of them.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "engine/opcodes.h"

namespace formula77 {

// A tape, a graph or a job that the engine refuses.
class BadInput : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

using Words = std::span<const std::uint32_t>;

// Every function throws BadInput, with a message that names the entry being read.
class WordReader {
 public:
  // `subject` is what the words encode, as in "the tape".
  WordReader(Words words, const char* subject) : words_(words), subject_(subject) {
    // Keeps every index, and every count derived from one, well inside 32 bits.
    constexpr std::size_t kMostWords = std::size_t{1} << 28;
    if (words.size() > kMostWords) refuse("is too large");
  }

  [[noreturn]] void refuse(const std::string& problem) const {
    std::string place = subject_;
    for (const Entry& entry : entries_) {
      place = std::string(entry.noun) + " " + std::to_string(entry.index) + " of " + place;
    }
    throw BadInput(place + " " + problem);
  }

  Words take(std::size_t count) {
    if (count > words_.size()) refuse("is cut short");
    const Words taken = words_.first(count);
    words_ = words_.subspan(count);
    return taken;
  }

  std::uint32_t word() { return take(1)[0]; }

  double number() {
    const std::uint64_t low = word();
    return std::bit_cast<double>(low | std::uint64_t{word()} << 32);
  }

  Kind kind() {
    const std::uint32_t code = word();
    if (code > static_cast<std::uint32_t>(Kind::kBool)) refuse("has a kind other than i32, f32, f64 or bool");
    return static_cast<Kind>(code);
  }

  std::uint8_t fault_code() {
    const std::uint32_t code = word();
    if (code == 0 || code > UINT8_MAX) refuse("has an unknown fault code");
    return static_cast<std::uint8_t>(code);
  }

  // section: count, then that many entries of `least_words` or more
  template <class T, class Read>
  void section(const char* noun, std::size_t least_words, std::vector<T>& list, const Read& read) {
    const std::size_t count = word();
    if (count > words_.size() / least_words) refuse("is cut short");
    list.reserve(count);
    for (entries_.push_back({noun, 0}); entries_.back().index < count; entries_.back().index++) {
      list.push_back(read());
    }
    entries_.pop_back();
  }

  template <class List>
  const auto& entry_of(const List& list, std::size_t index, const char* noun) const {
    if (index >= list.size()) refuse("names " + std::string(noun) + " that does not exist");
    return list[index];
  }

  void require_end(const char* last_noun) const {
    if (!words_.empty()) refuse("goes on past its last " + std::string(last_noun));
  }

 private:
  struct Entry {
    const char* noun;
    std::size_t index;
  };

  Words words_;
  const char* subject_;
  // Those being read, the outermost first.
  std::vector<Entry> entries_;
};

}  // namespace formula77
