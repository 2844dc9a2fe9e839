// Threads that outlive calls, shared by the whole process.
#pragma once

#include <functional>

namespace formula77 {

// Calls `work` on this thread, and at the same time on up to `threads - 1` of the pool's, as they come
// free. So each call must go on until no work is left. Returns when all calls have, and throws what one
// of them threw.
void share_with_pool(unsigned threads, const std::function<void()>& work);

template <class Work>
void share(unsigned threads, const Work& work) {
  if (threads <= 1) {
    work();
  } else {
    share_with_pool(threads, std::cref(work));
  }
}

}  // namespace formula77
