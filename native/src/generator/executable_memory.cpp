#include "generator/executable_memory.h"

#include <cstring>

#if defined(_WIN32)
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>
#else
#include <sys/mman.h>
#endif

namespace formula77 {
namespace {

#if defined(_WIN32)
void* map_writable(std::size_t bytes) {
  return VirtualAlloc(nullptr, bytes, MEM_COMMIT | MEM_RESERVE, PAGE_READWRITE);
}

bool make_executable(void* pages, std::size_t bytes) {
  DWORD before = 0;
  return VirtualProtect(pages, bytes, PAGE_EXECUTE_READ, &before) &&
         FlushInstructionCache(GetCurrentProcess(), pages, bytes);
}

void unmap(void* pages, std::size_t) { VirtualFree(pages, 0, MEM_RELEASE); }
#else
void* map_writable(std::size_t bytes) {
  void* pages = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
  return pages == MAP_FAILED ? nullptr : pages;
}

bool make_executable(void* pages, std::size_t bytes) {
  return mprotect(pages, bytes, PROT_READ | PROT_EXEC) == 0;
}

void unmap(void* pages, std::size_t bytes) { munmap(pages, bytes); }
#endif

}  // namespace

ExecutableMemory::ExecutableMemory(std::span<const std::uint8_t> code) {
  if (code.empty()) return;
  pages_ = {static_cast<std::uint8_t*>(map_writable(code.size())), Unmap{code.size()}};
  if (!pages_) throw Refused{};
  std::memcpy(pages_.get(), code.data(), code.size());
  if (!make_executable(pages_.get(), code.size())) throw Refused{};
}

void ExecutableMemory::Unmap::operator()(std::uint8_t* pages) const { unmap(pages, bytes); }

}  // namespace formula77
