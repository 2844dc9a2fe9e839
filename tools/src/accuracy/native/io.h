// What the programs here share: tables on standard input and output, and kernels from a shared library.
#pragma once

#include <dlfcn.h>

#include <cstdio>
#include <stdexcept>
#include <string>
#include <vector>

// A table holds its columns one after another, as raw numbers.
template <typename Number>
std::vector<Number> read_table(std::size_t size) {
  std::vector<Number> table(size);
  if (std::fread(table.data(), sizeof(Number), size, stdin) != size) {
    throw std::runtime_error("Standard input is too short.");
  }
  return table;
}

template <typename Number>
void write_table(const std::vector<Number>& table) {
  if (std::fwrite(table.data(), sizeof(Number), table.size(), stdout) != table.size()) {
    throw std::runtime_error("Cannot write to standard output.");
  }
}

// `columns` lists the arguments, then the results.
template <typename Number>
using Kernel = void (*)(Number* const* columns, std::size_t rows);

template <typename Number>
Kernel<Number> load_kernel(const std::string& library, const std::string& name) {
  const std::string symbol = name + (sizeof(Number) == 4 ? "_f32" : "_f64");
  void* handle = dlopen(library.c_str(), RTLD_NOW | RTLD_LOCAL);
  void* kernel = handle ? dlsym(handle, symbol.c_str()) : nullptr;
  if (!kernel) throw std::runtime_error(dlerror());
  return reinterpret_cast<Kernel<Number>>(kernel);
}

using Words = std::vector<std::string>;

inline int run_program(int argc, char** argv, void (*program)(const Words&)) {
  try {
    program(Words(argv + 1, argv + argc));
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
