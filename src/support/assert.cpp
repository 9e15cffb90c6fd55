#include "support/assert.h"

#include <cstdlib>
#include <stdexcept>

#include "support/text.h"

namespace tetrazoom {

bool debugChecksAreOn = std::getenv("TETRAZOOM_DEBUG_CHECKS") != nullptr;

void failAssertion(const char* condition, const char* file, int line) {
  throw std::logic_error(
      formatted("a fault in tetrazoom itself: %s does not hold at %s:%d", condition, file, line));
}

}  // namespace tetrazoom
