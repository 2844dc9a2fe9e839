#include "binding/pages.h"

#if defined(__linux__)
#include <sys/mman.h>
#endif

#include "engine/buffer.h"

namespace formula77 {

void prefer_large_pages([[maybe_unused]] const Column& output) {
#if defined(MADV_HUGEPAGE)
  constexpr std::size_t kLargePage = 2 << 20;
  const auto address = reinterpret_cast<std::uintptr_t>(output.data);
  const std::uintptr_t begin = round_up(address, kLargePage);
  const std::uintptr_t end = round_down(address + output.bytes(), kLargePage);
  // Where the system declines, the job only takes longer.
  if (begin < end) madvise(reinterpret_cast<void*>(begin), end - begin, MADV_HUGEPAGE);
#endif
}

}  // namespace formula77
