// Invariants. They are checked in every build, so they belong outside the innermost loops.
#pragma once

namespace tetrazoom {

/// Throws std::logic_error.
[[noreturn]] void failAssertion(const char* condition, const char* file, int line);

}  // namespace tetrazoom

#define TETRAZOOM_ASSERT(condition) \
  ((condition) ? static_cast<void>(0) : ::tetrazoom::failAssertion(#condition, __FILE_NAME__, __LINE__))
