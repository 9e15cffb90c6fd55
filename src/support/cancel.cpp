#include "support/cancel.h"

namespace tetrazoom {

Cancel& Cancel::process() {
  static constinit Cancel instance;
  return instance;
}

}  // namespace tetrazoom
