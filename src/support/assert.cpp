#include "support/assert.h"

#include <stdexcept>

#include "support/text.h"

namespace tetrazoom {

void failAssertion(const char* condition, const char* file, int line) {
  throw std::logic_error(
      formatted("a fault in tetrazoom itself: %s does not hold at %s:%d", condition, file, line));
}

}  // namespace tetrazoom
