// Invariants.
#pragma once

namespace tetrazoom {

/// Throws std::logic_error.
[[noreturn]] void failAssertion(const char* condition, const char* file, int line);

/// Set at the start by the environment variable TETRAZOOM_DEBUG_CHECKS, as the tests set it. A switch, and no
/// other build, so that they test the code that users run.
extern bool debugChecksAreOn;

}  // namespace tetrazoom

/// Always checked.
#define TETRAZOOM_ASSERT(condition) \
  ((condition) ? static_cast<void>(0) : ::tetrazoom::failAssertion(#condition, __FILE_NAME__, __LINE__))

/// For hot paths: the condition is not even worked out unless debugChecksAreOn.
#define TETRAZOOM_DEBUG_ASSERT(condition) \
  (__builtin_expect(::tetrazoom::debugChecksAreOn, 0) ? TETRAZOOM_ASSERT(condition) : static_cast<void>(0))
